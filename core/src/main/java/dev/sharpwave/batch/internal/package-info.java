/** Searches, cleans and classifies whole files and folders. Not part of the API. */
@NullMarked
package dev.sharpwave.batch.internal;

import org.jspecify.annotations.NullMarked;
