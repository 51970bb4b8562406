package dev.sharpwave.batch.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** Ranks channels by their rates. One that was hardly searched has too uncertain a rate to rank. */
public final class Ranking {
  /** A channel is ranked if it was searched for this long, or half as long as the best one. */
  private static final double ENOUGH_SECONDS = 300;

  private final double leastSeconds;
  private final double[] rates;

  /** Takes each channel's count and searched time. */
  public <T> Ranking(List<T> channels, ToLongFunction<T> count, ToDoubleFunction<T> seconds) {
    double longest = channels.stream().mapToDouble(seconds).max().orElse(0);
    double least = Math.min(ENOUGH_SECONDS, longest / 2);
    leastSeconds = least;
    rates =
        channels.stream()
            .filter(channel -> seconds.applyAsDouble(channel) >= least)
            .mapToDouble(channel -> count.applyAsLong(channel) / seconds.applyAsDouble(channel))
            .toArray();
  }

  /** From 1, for the highest rate. Equal rates share a rank, and a count of zero has none. */
  public OptionalInt of(long count, double seconds) {
    if (count == 0 || seconds <= 0 || seconds < leastSeconds) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        1 + (int) Arrays.stream(rates).filter(rate -> rate > count / seconds).count());
  }
}
