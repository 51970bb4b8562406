/** Receives a stream, and measures its source's clock. Not part of the API. */
@NullMarked
package dev.sharpwave.lsl.internal.inlet;

import org.jspecify.annotations.NullMarked;
