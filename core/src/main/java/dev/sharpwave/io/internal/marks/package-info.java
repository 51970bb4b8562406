/** Marks and detections, in the shapes that hospitals and public data sets write them. */
@NullMarked
package dev.sharpwave.io.internal.marks;

import org.jspecify.annotations.NullMarked;
