/** Runs a detector beside a live signal. Start at {@link dev.sharpwave.stream.Pipeline}. */
@NullMarked
package dev.sharpwave.stream;

import org.jspecify.annotations.NullMarked;
