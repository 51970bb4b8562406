package dev.sharpwave.detect;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Which {@link Window}s to compute. Immutable. */
public final class WindowOptions {
  private static final WindowOptions DEFAULTS =
      new WindowOptions(List.of(), Duration.ofMillis(150), false);

  private final List<Double> edgesHz;
  private final Duration hop;
  private final boolean paperFeatures;

  private WindowOptions(List<Double> edgesHz, Duration hop, boolean paperFeatures) {
    this.edgesHz = edgesHz;
    this.hop = hop;
    this.paperFeatures = paperFeatures;
  }

  /**
   * Windows that follow each other without overlap, in those of 30-70, 80-250 and 250-500 Hz that
   * the rate carries.
   */
  public static WindowOptions defaults() {
    return DEFAULTS;
  }

  /** Names a further band. The first one named takes the place of the default bands. */
  public WindowOptions withBand(double lowHz, double highHz) {
    if (!(lowHz > 0 && highHz > lowHz && Double.isFinite(highHz))) {
      throw new IllegalArgumentException(
          "the band is %s-%s Hz; it must start above 0 and end above its start"
              .formatted(lowHz, highHz));
    }
    return new WindowOptions(
        Stream.concat(edgesHz.stream(), Stream.of(lowHz, highHz)).toList(), hop, paperFeatures);
  }

  /** Sets the time from one onset to the next, up to a minute. It is rounded to whole frames. */
  public WindowOptions withHop(Duration hop) {
    if (hop.isNegative() || hop.isZero() || hop.compareTo(Duration.ofMinutes(1)) > 0) {
      throw new IllegalArgumentException(
          "the hop is " + hop.toMillis() + " ms; it must be above 0 and at most a minute");
    }
    return new WindowOptions(edgesHz, hop, paperFeatures);
  }

  /** Also computes {@link Window#paperFeature}, which costs many times as much as the rest. */
  public WindowOptions withPaperFeatures() {
    return new WindowOptions(edgesHz, hop, true);
  }

  List<Double> edgesHz() {
    return edgesHz;
  }

  double hopSeconds() {
    return hop.toNanos() / 1e9;
  }

  boolean hasPaperFeatures() {
    return paperFeatures;
  }
}
