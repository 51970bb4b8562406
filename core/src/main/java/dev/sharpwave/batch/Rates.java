package dev.sharpwave.batch;

import dev.sharpwave.batch.internal.BadSpans;
import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.batch.internal.RateCounts;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.io.internal.marks.Verdicts;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Searches a recording on the caller's thread, and gives the rates of its events. A reader's
 * verdicts in NAME_review.tsv are applied.
 */
public final class Rates {
  private Rates() {}

  /**
   * A rate for each kind of event and each channel that was to be searched for it.
   *
   * @param detector applies any settings, to the detector of each of the file's sample rates
   * @throws IOException if it cannot be read or searched; the message names the file and the cause
   */
  public static List<Rate> of(
      Path recording, ReadOptions options, Consumer<Detector.Builder> detector)
      throws IOException, InterruptedException {
    return count(recording, options, detector, Double.POSITIVE_INFINITY).map(Rate::new).toList();
  }

  /** As {@link #of}, but for each period in turn, which must last at least a second. */
  public static List<Rate> every(
      Duration period, Path recording, ReadOptions options, Consumer<Detector.Builder> detector)
      throws IOException, InterruptedException {
    return count(recording, options, detector, period.toMillis() / 1e3)
        .filter(row -> row.period() > 0)
        .map(Rate::new)
        .toList();
  }

  private static Stream<RateCounts.Row> count(
      Path recording,
      ReadOptions options,
      Consumer<Detector.Builder> detector,
      double periodSeconds)
      throws IOException, InterruptedException {
    var settings = new FileSearch.Settings(options, detector, false, Runnable::run, 1);
    try (OpenFile file = settings.open(recording)) {
      return RateCounts.of(
              new FileSearch(file, settings, warning -> {}),
              (search, events) -> search.run(share -> {}, events),
              Verdicts.of(recording),
              BadSpans.of(recording, options, List.of(), warning -> {}),
              periodSeconds)
          .rows();
    }
  }
}
