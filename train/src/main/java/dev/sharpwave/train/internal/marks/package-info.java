/** Recordings with their marks. Not part of the API. */
@NullMarked
package dev.sharpwave.train.internal.marks;

import org.jspecify.annotations.NullMarked;
