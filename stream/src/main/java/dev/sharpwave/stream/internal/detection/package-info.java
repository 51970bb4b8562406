/** Step 3: runs the detector on a thread of its own, anew for each signal. */
@NullMarked
package dev.sharpwave.stream.internal.detection;

import org.jspecify.annotations.NullMarked;
