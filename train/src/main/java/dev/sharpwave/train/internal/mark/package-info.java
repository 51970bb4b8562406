/** Fits and evaluates the marker of long recordings. Not part of the API. */
@NullMarked
package dev.sharpwave.train.internal.mark;

import org.jspecify.annotations.NullMarked;
