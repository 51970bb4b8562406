package dev.sharpwave.detect.internal;

import dev.sharpwave.dsp.internal.Rows;

/** What the scanners of one block share: its signal, its lanes' health, its clock and its jury. */
record Site(Rows slope, Health health, Outbox outbox, Jury jury) {
  int lanes() {
    return health.lanes();
  }

  /** Puts a candidate, at an analysis sample, to a judge. */
  float ask(Judge judge, float[] features, int lane, long sample, float hz) {
    return judge.vote(features, outbox.channel(lane), outbox.seconds(sample), hz);
  }
}
