/** Puts a detector's features to a classifier. Not part of the API. */
@NullMarked
package dev.sharpwave.detect.internal.scoring;

import org.jspecify.annotations.NullMarked;
