/** Checks the input, resamples it and removes mains hum, for all detectors. Not part of the API. */
@NullMarked
package dev.sharpwave.detect.internal.frontend;

import org.jspecify.annotations.NullMarked;
