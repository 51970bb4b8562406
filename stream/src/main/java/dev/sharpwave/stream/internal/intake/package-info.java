/** Step 2: buffers frames for the detection thread, and finds gaps in their timestamps. */
@NullMarked
package dev.sharpwave.stream.internal.intake;

import org.jspecify.annotations.NullMarked;
