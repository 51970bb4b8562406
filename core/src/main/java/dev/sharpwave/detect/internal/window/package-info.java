/** Band-pass and Hilbert features for each 150 ms window, for a host that asks for them. */
@NullMarked
package dev.sharpwave.detect.internal.window;

import org.jspecify.annotations.NullMarked;
