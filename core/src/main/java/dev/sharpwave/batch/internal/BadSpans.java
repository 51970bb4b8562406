package dev.sharpwave.batch.internal;

import dev.sharpwave.io.Mark;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.io.internal.marks.MarkRows;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.signal.internal.ChannelNames;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The stretches that a recording or its marks call bad. They count in no rate and no score. */
public final class BadSpans {
  public static final BadSpans NONE = new BadSpans(List.of());

  /** MNE's BAD_ and BrainVision's Bad Interval, which may follow a marker's class. */
  private static final Pattern TYPE = Pattern.compile("(?i)(?:\\w+/)?bad(?:[^a-z].*)?");

  private final List<Mark> marks;
  private final Map<String, SearchedSpans> byChannel = new ConcurrentHashMap<>();

  private BadSpans(List<Mark> marks) {
    this.marks = marks;
  }

  public static boolean isBad(Mark mark) {
    return mark.durationSeconds() > 0 && TYPE.matcher(mark.trialType().strip()).matches();
  }

  /**
   * From a recording's annotations, its usual tables, and some other marks. What cannot be read is
   * a warning.
   */
  public static BadSpans of(
      Path recording, ReadOptions options, List<Mark> others, Consumer<String> warnings) {
    List<Mark> marks = new ArrayList<>(others.stream().filter(BadSpans::isBad).toList());
    List<Path> sources = new ArrayList<>(Verdicts.tablesOf(recording));
    Path table = Siblings.withEnding(recording, "_events.tsv");
    if (Files.isRegularFile(table) && !MarkRows.areDetections(table)) {
      sources.add(table);
    }
    sources.add(recording);
    for (Path source : sources) {
      try {
        MarkRows.ofAnyFile(
            source,
            recording,
            options,
            (row, artifact) -> {
              if (isBad(row)) {
                marks.add(row);
              }
            });
      } catch (IOException e) {
        warnings.accept("any spans that it calls bad are counted: " + e.getMessage());
      }
    }
    return new BadSpans(marks);
  }

  /**
   * Those of one channel, which are also those of its contacts. An empty label stands for all
   * channels at once.
   */
  public SearchedSpans on(String channel) {
    return byChannel.computeIfAbsent(
        channel,
        label -> {
          var names =
              new ChannelNames(
                  Stream.concat(Stream.of(label), Stream.of(label.split("-", -1))).toList());
          return SearchedSpans.of(
              marks.stream()
                  .filter(
                      mark ->
                          mark.channel().isBlank()
                              || (!label.isEmpty()
                                  && Stream.of(mark.channel().split("[|,;:]", -1))
                                      .anyMatch(name -> !names.matching(name).isEmpty()))));
        });
  }

  /** How much there is in a recording of this length, as a sentence without its capital. */
  public Optional<String> summary(double recordingSeconds) {
    double anywhere = SearchedSpans.of(marks.stream()).secondsWithin(0, recordingSeconds);
    boolean everywhere = marks.stream().allMatch(mark -> mark.channel().isBlank());
    return anywhere == 0
        ? Optional.empty()
        : Optional.of(
            "%s s are marked as bad%s, and are left out"
                .formatted(Text.rounded(anywhere), everywhere ? "" : " on some or all channels"));
  }
}
