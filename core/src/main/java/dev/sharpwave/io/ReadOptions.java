package dev.sharpwave.io;

import dev.sharpwave.signal.SignalSpec;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** How to open a recording. Immutable: each method that takes a setting returns changed options. */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS =
      new ReadOptions(
          OptionalDouble.empty(),
          Optional.empty(),
          List.of(),
          List.of(),
          false,
          List.of(),
          Map.of());

  private final OptionalDouble rateHz;
  private final Optional<String> stream;
  private final List<String> channels;
  private final List<String> excluded;
  private final boolean everyChannel;
  private final List<String> pairs;
  private final Map<String, Integer> grids;

  private ReadOptions(
      OptionalDouble rateHz,
      Optional<String> stream,
      List<String> channels,
      List<String> excluded,
      boolean everyChannel,
      List<String> pairs,
      Map<String, Integer> grids) {
    this.grids = grids;
    this.pairs = pairs;
    this.rateHz = rateHz;
    this.stream = stream;
    this.channels = channels;
    this.excluded = excluded;
    this.everyChannel = everyChannel;
  }

  /** Takes everything from the file. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** Gives the rate of a text file. Other formats state their own, and ignore it with a warning. */
  public ReadOptions withSampleRateHz(double rateHz) {
    if (!(rateHz > 0 && rateHz <= SignalSpec.MAX_RATE_HZ)) {
      throw new IllegalArgumentException(
          "the rate is "
              + rateHz
              + " Hz; it must be above 0 and at most "
              + (long) SignalSpec.MAX_RATE_HZ);
    }
    return new ReadOptions(
        OptionalDouble.of(rateHz), stream, channels, excluded, everyChannel, pairs, grids);
  }

  /** Chooses a stream of an XDF file, by its name or its number. */
  public ReadOptions withStream(String nameOrNumber) {
    return new ReadOptions(
        rateHz, Optional.of(nameOrNumber), channels, excluded, everyChannel, pairs, grids);
  }

  /**
   * Reads only these channels, even if they are marked bad. {@code fp1} names {@code EEG Fp1-Ref},
   * {@code T7} names {@code T3}, and {@code *} stands for any text.
   */
  public ReadOptions withChannels(List<String> names) {
    return new ReadOptions(
        rateHz, stream, List.copyOf(names), excluded, everyChannel, pairs, grids);
  }

  /** Leaves out these channels, named as for {@link #withChannels}. */
  public ReadOptions withExcluded(List<String> names) {
    return new ReadOptions(
        rateHz, stream, channels, List.copyOf(names), everyChannel, pairs, grids);
  }

  /** Also reads the channels that are marked bad, have no range, or measure no voltage. */
  public ReadOptions withEveryChannel() {
    return new ReadOptions(rateHz, stream, channels, excluded, true, pairs, grids);
  }

  /**
   * Has {@link Recording#open} give these pairs in place of the recorded channels, for training and
   * marking in a montage of your own. They are written as for {@link
   * dev.sharpwave.detect.Detector.Builder#pairs}, which is better for detection because it also
   * watches each contact for faults.
   */
  public ReadOptions withPairs(List<String> entries) {
    return new ReadOptions(
        rateHz, stream, channels, excluded, everyChannel, List.copyOf(entries), grids);
  }

  /**
   * As {@link SignalSpec#withGrid}. It takes the place of what an electrodes.tsv says of that lead.
   */
  public ReadOptions withGrid(String lead, int contactsInARow) {
    Map<String, Integer> more = new LinkedHashMap<>(grids);
    more.put(lead, contactsInARow);
    return new ReadOptions(
        rateHz, stream, channels, excluded, everyChannel, pairs, Collections.unmodifiableMap(more));
  }

  /** The grids that were given, with the contacts in a row of each. */
  public Map<String, Integer> grids() {
    return grids;
  }

  /** The pairs that were listed; empty if none was. */
  public List<String> pairs() {
    return pairs;
  }

  /** The rate given for text. */
  public OptionalDouble sampleRateHz() {
    return rateHz;
  }

  /** The XDF stream that was chosen. */
  public Optional<String> stream() {
    return stream;
  }

  /** The channels that were named; empty if none was. */
  public List<String> channels() {
    return channels;
  }

  /** The channels to leave out. */
  public List<String> excluded() {
    return excluded;
  }

  /** Whether {@link #withEveryChannel} was called. */
  public boolean everyChannel() {
    return everyChannel;
  }
}
