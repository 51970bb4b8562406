package dev.sharpwave.batch.internal;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.internal.marks.MarkType;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.signal.internal.ChannelNames;
import dev.sharpwave.text.internal.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Applies a reader's verdicts to a recording's detections one by one, and counts how many there
 * were.
 */
public final class VerdictTally {
  /** For an interval of 95%. */
  private static final double Z = 1.959964;

  private static final int MOST_CAUSES = 4;

  /** The share of a channel's detections that are true, with Wilson's interval. */
  public record Precision(long sampled, double share, double low, double high) {
    static Precision of(long accepted, long sampled) {
      double share = (double) accepted / sampled;
      double centre = (accepted + Z * Z / 2) / (sampled + Z * Z);
      double half = Z * Math.sqrt(sampled * share * (1 - share) + Z * Z / 4) / (sampled + Z * Z);
      return new Precision(sampled, share, Math.max(0, centre - half), Math.min(1, centre + half));
    }
  }

  private record Place(String channel, String kind) {}

  private static final class Counts {
    long detected;
    long judged;
    long accepted;
    long drawn;
    long drawnAccepted;
  }

  private final Verdicts verdicts;
  private final SortedMap<String, Integer> unusedByCause = new TreeMap<>();
  private final Set<Verdicts.Row> matched = new HashSet<>();
  private final Map<Place, Counts> counts = new HashMap<>();

  public VerdictTally(Verdicts verdicts) {
    this.verdicts = verdicts;
  }

  /** Uses only the rows that suit a search of these channels and of this length. */
  public VerdictTally(Verdicts given, List<String> channels, double seconds) {
    var names = new ChannelNames(channels);
    List<Verdicts.Row> used = new ArrayList<>();
    for (Verdicts.Row row :
        given.rows().stream().filter(row -> !BadSpans.isBad(row.mark())).toList()) {
      whyUnused(row, names, seconds)
          .ifPresentOrElse(
              cause -> unusedByCause.merge(cause, 1, Integer::sum), () -> used.add(row));
    }
    verdicts = new Verdicts(used);
  }

  private static Optional<String> whyUnused(Verdicts.Row row, ChannelNames names, double seconds) {
    Mark mark = row.mark();
    if (!row.isSpan() && row.kind().isEmpty()) {
      return Optional.of("the type " + Text.quote(mark.trialType()) + " is unknown");
    }
    if (mark.onsetSeconds() > seconds || row.end() < 0) {
      return Optional.of("the time is outside the recording");
    }
    boolean onAnyChannel = mark.channel().isEmpty() || Verdicts.isAcrossChannels(row.kind());
    return onAnyChannel || !names.matching(mark.channel()).isEmpty()
        ? Optional.empty()
        : Optional.of("no searched channel is named " + Text.quote(mark.channel()));
  }

  public boolean isEmpty() {
    return verdicts.rows().isEmpty() && unusedByCause.isEmpty();
  }

  /**
   * Takes in a detection. It is empty if no reader has judged it, and else says whether it is true.
   */
  public Optional<Boolean> judge(Mark detection, boolean likelyArtifact) {
    if (isEmpty()) {
      return Optional.empty();
    }
    Optional<Verdicts.Row> row = verdicts.on(detection);
    row.ifPresent(matched::add);
    Optional<Boolean> verdict =
        row.map(Verdicts.Row::accepts)
            .or(() -> verdicts.isInReviewedSpan(detection) ? Optional.of(false) : Optional.empty());
    if (!likelyArtifact) {
      Counts own =
          counts.computeIfAbsent(
              placeOf(detection.channel(), detection.trialType()), absent -> new Counts());
      boolean drawn = row.isPresent() && row.get().random();
      boolean accepted = verdict.orElse(false);
      own.detected++;
      own.judged += verdict.isPresent() ? 1 : 0;
      own.accepted += accepted ? 1 : 0;
      own.drawn += drawn ? 1 : 0;
      own.drawnAccepted += drawn && accepted ? 1 : 0;
    }
    return verdict;
  }

  private static Place placeOf(String channel, String kind) {
    return new Place(Verdicts.isAcrossChannels(kind) ? "" : channel, kind);
  }

  /** After the last detection: the events that the reader has and the detector has not. */
  public List<Mark> added() {
    return verdicts.rows().stream()
        .filter(
            row ->
                row.accepts()
                    && !matched.contains(row)
                    && verdicts.on(asEvent(row)).equals(Optional.of(row)))
        .map(VerdictTally::asEvent)
        .toList();
  }

  /** The seizures that the reader has accepted or added. */
  public SearchedSpans seizures() {
    return SearchedSpans.of(
        verdicts.rows().stream()
            .filter(row -> row.accepts() && row.kind().equals(EventKind.SEIZURE.label()))
            .map(Verdicts.Row::mark));
  }

  private static Mark asEvent(Verdicts.Row row) {
    Mark mark = row.mark();
    return Mark.of(
        mark.onsetSeconds(),
        mark.durationSeconds(),
        row.kind(),
        mark.channel(),
        mark.subtype().orElse(MarkType.of(mark.trialType()).map(MarkType::subtype).orElse("")));
  }

  public long judged(String channel, String kind) {
    return counts.getOrDefault(placeOf(channel, kind), new Counts()).judged;
  }

  /**
   * Verdicts that a reader chose to give say nothing of the rest, so only a random sample or all of
   * them count.
   */
  public Optional<Precision> precision(String channel, String kind) {
    Counts own = counts.getOrDefault(placeOf(channel, kind), new Counts());
    return own.judged > 0 && own.judged == own.detected
        ? Optional.of(Precision.of(own.accepted, own.judged))
        : own.drawn > 0
            ? Optional.of(Precision.of(own.drawnAccepted, own.drawn))
            : Optional.empty();
  }

  /** How much was reviewed, as a sentence without its capital. */
  public String summary() {
    long judged = counts.values().stream().mapToLong(own -> own.judged).sum();
    return "a reader judged %s of %s detections and rejected %s, added %s, and reviewed %s s in full%s"
        .formatted(
            judged,
            counts.values().stream().mapToLong(own -> own.detected).sum(),
            judged - counts.values().stream().mapToLong(own -> own.accepted).sum(),
            added().size(),
            Math.round(verdicts.reviewedSeconds()),
            unused());
  }

  private String unused() {
    if (unusedByCause.isEmpty()) {
      return "";
    }
    return "; %s of the verdicts could not be used, because %s%s"
        .formatted(
            unusedByCause.values().stream().mapToInt(count -> count).sum(),
            unusedByCause.keySet().stream().limit(MOST_CAUSES).collect(Collectors.joining(", or ")),
            unusedByCause.size() > MOST_CAUSES ? ", and so on" : "");
  }
}
