/** The spike and HFO detectors of Chaibi et al. (2023), for comparison. Not part of the API. */
@NullMarked
package dev.sharpwave.detect.internal.paper;

import org.jspecify.annotations.NullMarked;
