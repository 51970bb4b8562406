package dev.sharpwave.batch;

import dev.sharpwave.batch.internal.RateCounts;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** How often one kind of event came on one channel, in a recording or a period of it. Immutable. */
public final class Rate {
  private final RateCounts.Row row;

  Rate(RateCounts.Row row) {
    this.row = row;
  }

  /** The channel's label, after the montage. Seizures have none. */
  public Optional<String> channel() {
    return Optional.of(row.channel()).filter(label -> !label.isEmpty());
  }

  /**
   * One of {@code spike}, {@code ripple}, {@code fast_ripple}, {@code hfo_on_spike}, {@code hfo}
   * and {@code seizure}. An HFO counts under each that describes it. These are of the time between
   * seizures. For the time within them, if there is any, {@code _in_seizure} is added to each.
   */
  public String kind() {
    return row.label();
  }

  /** The start of the recording or the period. */
  public double onsetSeconds() {
    return row.onsetSeconds();
  }

  /** The length of the recording or the period. */
  public double durationSeconds() {
    return row.durationSeconds();
  }

  /** The events that began in it, without the likely artifacts. */
  public long count() {
    return row.count();
  }

  /**
   * The time that was searched: not a warm-up, a gap too long to bridge, a channel's fault, or a
   * span that is marked as bad.
   */
  public double searchedMinutes() {
    return row.searchedSeconds() / 60;
  }

  /** The count for each searched minute; empty if nothing was searched. */
  public OptionalDouble perMinute() {
    return row.perMinute();
  }

  /**
   * Its place among the channels, from 1 for the highest rate. It is empty without events, and for
   * a channel that was searched for under five minutes and under half as long as another.
   */
  public OptionalInt rank() {
    return row.rank();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s%s: %d in %.2f min",
        kind(),
        channel().map(label -> " on " + label).orElse(""),
        count(),
        searchedMinutes());
  }
}
