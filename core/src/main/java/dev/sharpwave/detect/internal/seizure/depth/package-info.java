/** Finds seizures on depth and grid contacts, by a few measures from the literature. */
@NullMarked
package dev.sharpwave.detect.internal.seizure.depth;

import org.jspecify.annotations.NullMarked;
