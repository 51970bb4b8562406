/** The BrainVision format. Not part of the API. */
@NullMarked
package dev.sharpwave.io.internal.brainvision;

import org.jspecify.annotations.NullMarked;
