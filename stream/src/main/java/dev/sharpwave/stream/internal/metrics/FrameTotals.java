package dev.sharpwave.stream.internal.metrics;

/** What a pipeline has been fed since it started. */
public record FrameTotals(
    double signalSeconds, long acceptedFrames, long refusedFrames, long backlogFrames) {
  public static final FrameTotals NONE = new FrameTotals(0, 0, 0, 0);
}
