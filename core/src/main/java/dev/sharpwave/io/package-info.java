/** Recordings and events tables. */
@NullMarked
package dev.sharpwave.io;

import org.jspecify.annotations.NullMarked;
