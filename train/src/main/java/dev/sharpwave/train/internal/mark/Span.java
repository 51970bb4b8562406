package dev.sharpwave.train.internal.mark;

import dev.sharpwave.mark.internal.Profile;

/** Whole seconds of a recording, the end excluded. */
record Span(int onsetSeconds, int endSeconds) {
  int seconds() {
    return endSeconds - onsetSeconds;
  }

  int overlapSeconds(Profile interval) {
    return Math.max(
        0,
        Math.min(endSeconds, interval.endSeconds())
            - Math.max(onsetSeconds, interval.onsetSeconds()));
  }
}
