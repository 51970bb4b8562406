package dev.sharpwave.io.internal;

/** A BrainVision data file. */
interface BrainVisionSamples extends Track.Opener {
  long frames();
}
