/** The way from samples to notices. Not part of the API. */
@NullMarked
package dev.sharpwave.detect.internal;

import org.jspecify.annotations.NullMarked;
