package dev.sharpwave.io.internal.brainvision;

import dev.sharpwave.io.internal.reader.Track;

/** A BrainVision data file. */
interface BrainVisionSamples extends Track.Opener {
  long frames();
}
