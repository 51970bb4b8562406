package dev.sharpwave.detect.internal.control;

import java.util.function.LongConsumer;
import java.util.function.ObjIntConsumer;

/** What came before a detector's first frame, on the same channels and at the same rate. */
@FunctionalInterface
public interface EarlierSignal {
  /**
   * Hands over each chunk with its number of frames, and the length in frames of each gap.
   *
   * @return false if it broke off, and what it gave must not be used
   */
  boolean play(ObjIntConsumer<float[]> chunks, LongConsumer gaps);
}
