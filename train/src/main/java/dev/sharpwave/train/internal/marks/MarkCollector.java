package dev.sharpwave.train.internal.marks;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.internal.marks.MarkRows;
import dev.sharpwave.io.internal.marks.MarkType;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.ChannelNames;
import dev.sharpwave.text.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns the rows of one file into marks: each event on one channel of a recording, and each seizure
 * once.
 */
final class MarkCollector implements MarkRows.Reader {
  /** Marks are rounded, and an event may be cut off by the recording's end. */
  private static final double OVERHANG_SECONDS = 0.25;

  private static final Pattern CHANNEL_SEPARATORS = Pattern.compile("[|,;:]");

  /** Types and names recur, but free text need not, so only so many are remembered. */
  private static final int MOST_REMEMBERED = 20_000;

  private static final String SEIZURE = EventKind.SEIZURE.label();

  final List<String> warnings = new ArrayList<>();
  private final MarkedFile file;
  private final Map<String, String> labels = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> unusedLabels = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final ChannelNames names;
  private final Set<String> leftOut;
  private final Map<String, Optional<MarkType>> types = new HashMap<>();
  private final Map<String, List<String>> channels = new HashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, Integer> used = new TreeMap<>();
  private final Map<String, Integer> ignored = new TreeMap<>();
  private final Set<String> unknownInSeizures = new LinkedHashSet<>();
  private final List<Mark> marks = new ArrayList<>();
  private final List<Mark> seizures = new ArrayList<>();
  private final List<Mark> edges = new ArrayList<>();

  /**
   * Marks on the channels that are {@code leftOut} are dropped. The labels give the meaning of
   * other types.
   */
  MarkCollector(MarkedFile file, Set<String> leftOut, Map<String, String> labels) {
    this.file = file;
    this.leftOut = leftOut;
    labels.forEach((text, meaning) -> this.labels.put(text.strip(), meaning));
    unusedLabels.addAll(this.labels.keySet());
    names =
        new ChannelNames(
            Stream.concat(file.channels().labels().stream(), leftOut.stream()).toList());
  }

  @Override
  public void read(Mark row, boolean likelyArtifact) {
    String text = row.trialType().strip();
    unusedLabels.remove(text);
    MarkType type =
        remembered(types, text, any -> MarkType.of(labels.getOrDefault(text, text))).orElse(null);
    if (likelyArtifact) {
      count(ignored, "likely artifact");
    } else if (text.matches("(?i)reviewed|not[_ ](spike|hfo|seizure)")) {
      addVerdict(row, text);
    } else if (type == null || !Detectors.LEARNED.contains(type.kind())) {
      count(ignored, text.isEmpty() ? "with no type" : Text.quote(text));
      marks.add(
          mark(
              row,
              text.toLowerCase(Locale.ROOT).replaceAll("[ -]", "_"),
              row.channel().strip(),
              ""));
    } else if (type.kind() == EventKind.SEIZURE) {
      count(used, Text.quote(text) + (text.equals(SEIZURE) ? "" : " as seizure"));
      addSeizure(row, type.edge());
    } else {
      addEvent(row, type, text);
    }
  }

  /**
   * Only adaptation and scoring use these. To plain training, they are background like all else.
   */
  private void addVerdict(Mark row, String text) {
    String type = text.toLowerCase(Locale.ROOT).replace(' ', '_');
    String cell = row.channel().strip();
    List<String> known = cell.isEmpty() || type.endsWith(SEIZURE) ? List.of("") : channelsIn(cell);
    if (known.isEmpty()) {
      throw new IllegalArgumentException(
          "the channel "
              + Text.quote(cell)
              + " is unknown; the montage has "
              + ChannelLabels.some(file.channels().labels()));
    }
    known.forEach(channel -> marks.add(mark(row, type, channel, "")));
    count(used, Text.quote(text));
  }

  private void addSeizure(Mark row, MarkType.Edge edge) {
    String cell = row.channel().strip();
    List<String> known =
        cell.isEmpty() || cell.matches("(?i)term|all") ? List.of("") : channelsIn(cell);
    if (known.isEmpty() && unknownInSeizures.size() < MOST_REMEMBERED) {
      unknownInSeizures.add(Text.quote(cell));
    }
    String channel = known.isEmpty() ? cell : known.get(0);
    if (edge == MarkType.Edge.WHOLE) {
      seizures.add(checked(mark(row, SEIZURE, channel, "")));
    } else {
      edges.add(mark(row, edge.name(), channel, ""));
    }
  }

  private Mark checked(Mark seizure) {
    if (!(seizure.durationSeconds() > 0
        && seizure.onsetSeconds() < file.seconds()
        && end(seizure) > 0)) {
      throw new IllegalArgumentException(
          "the seizure at %s s has no duration, or lies outside the recording's %s s"
              .formatted(Text.plain(seizure.onsetSeconds()), Text.plain(file.seconds())));
    }
    return seizure;
  }

  private void addEvent(Mark row, MarkType type, String text) {
    String kind = type.kind().label();
    String cell = row.channel().isBlank() ? type.channel() : row.channel().strip();
    // On the scalp, people mark a spike by its time alone.
    boolean anywhere = type.kind() == EventKind.SPIKE && cell.matches("(?i)|all|term|n/a");
    List<String> known = anywhere ? List.of("") : cell.isEmpty() ? List.of() : channelsIn(cell);
    if (known.isEmpty()) {
      String fault =
          cell.isEmpty()
              ? "the " + kind + " has no channel"
              : "the channel '"
                  + cell
                  + (names.matching(cell).size() > 1 ? "' could be more than one" : "' is unknown");
      throw new IllegalArgumentException(
          fault
              + "; the EEG channels of %s are %s"
                  .formatted(
                      file.recording().getFileName(),
                      ChannelLabels.some(file.channels().labels())));
    } else if (end(row) < 0
        || row.onsetSeconds() >= file.seconds()
        || row.onsetSeconds() < -OVERHANG_SECONDS
        || end(row) > file.seconds() + OVERHANG_SECONDS) {
      throw new IllegalArgumentException(
          "the %s at %s s, lasting %s s, lies outside the recording's %s s"
              .formatted(
                  kind,
                  Text.plain(row.onsetSeconds()),
                  Text.plain(row.durationSeconds()),
                  Text.plain(file.seconds())));
    }
    int before = marks.size();
    for (String channel : known) {
      if (!leftOut.contains(channel)) {
        marks.add(mark(row, kind, channel, type.subtype()));
      }
    }
    String written =
        type.channel().isEmpty()
            ? text
            : text.substring(0, Math.max(0, text.length() - type.channel().length())) + "…";
    count(
        marks.size() > before ? used : ignored,
        marks.size() > before
            ? Text.quote(written) + (text.equals(kind) ? "" : " as " + kind)
            : "on channels that are left out");
  }

  /** The labels in a cell of one name or several; none unless each name stands for exactly one. */
  private List<String> channelsIn(String cell) {
    return remembered(
        channels,
        cell,
        any ->
            Stream.of(new String[] {cell}, CHANNEL_SEPARATORS.split(cell), cell.split("\\s+"))
                .map(
                    parts ->
                        Arrays.stream(parts)
                            .filter(part -> !part.isBlank())
                            .map(names::matching)
                            .toList())
                .filter(
                    found -> !found.isEmpty() && found.stream().allMatch(some -> some.size() == 1))
                .findFirst()
                .map(found -> found.stream().map(some -> some.get(0)).distinct().toList())
                .orElse(List.of()));
  }

  /** Equal texts share one string, or a long table would not fit. */
  private Mark mark(Mark row, String type, String channel, String subtype) {
    String finer = subtype.isEmpty() ? row.subtype().orElse("") : subtype;
    return Mark.of(
        row.onsetSeconds(),
        row.durationSeconds(),
        remembered(texts, type, same -> same),
        remembered(texts, channel, same -> same),
        remembered(texts, finer, same -> same));
  }

  private static <T> T remembered(Map<String, T> memory, String key, Function<String, T> find) {
    return memory.size() < MOST_REMEMBERED || memory.containsKey(key)
        ? memory.computeIfAbsent(key, find)
        : find.apply(key);
  }

  private static void count(Map<String, Integer> counts, String what) {
    counts.merge(
        counts.size() < MOST_REMEMBERED || counts.containsKey(what) ? what : "of further types",
        1,
        Integer::sum);
  }

  /** The marks in the order of their rows, and then the seizures in order of onset. */
  List<Mark> finish() {
    pairEdges();
    seizures.sort(Comparator.comparingDouble(Mark::onsetSeconds));
    Mark open = null;
    for (Mark seizure : seizures) {
      if (open != null && seizure.onsetSeconds() <= end(open)) {
        double seconds = Math.max(open.durationSeconds(), end(seizure) - open.onsetSeconds());
        open = Mark.of(open.onsetSeconds(), seconds, SEIZURE, open.channel(), null);
        marks.set(marks.size() - 1, open);
      } else {
        open = seizure;
        marks.add(open);
      }
    }
    if (!unknownInSeizures.isEmpty()) {
      warnings.add(
          "seizures are marked on channels that the montage does not have, and are used all the same: "
              + ChannelLabels.some(List.copyOf(unknownInSeizures)));
    }
    if (used.isEmpty() && !ignored.isEmpty()) {
      warnings.add(
          "NONE of its rows was used, so the whole recording counts as free of events; say what a type means, as in --label 'TEXT=seizure'");
    }
    return Collections.unmodifiableList(marks);
  }

  /** Of two onsets in a row, such as the electrical and the clinical one, the first counts. */
  private void pairEdges() {
    edges.sort(Comparator.comparingDouble(Mark::onsetSeconds));
    Mark onset = null;
    for (Mark edge : edges) {
      if (edge.trialType().equals(MarkType.Edge.ONSET.name())) {
        onset = onset == null ? edge : onset;
      } else if (onset != null) {
        seizures.add(
            checked(
                Mark.of(
                    onset.onsetSeconds(),
                    edge.onsetSeconds() - onset.onsetSeconds(),
                    SEIZURE,
                    onset.channel(),
                    null)));
        onset = null;
      } else if (warnings.size() < 10) {
        warnings.add(
            "the end of a seizure at "
                + Text.plain(edge.onsetSeconds())
                + " s follows no onset, and is ignored");
      }
    }
    if (onset != null) {
      boolean lasts = onset.durationSeconds() > 1;
      seizures.add(
          checked(
              Mark.of(
                  onset.onsetSeconds(),
                  lasts
                      ? onset.durationSeconds()
                      : Math.max(0, file.seconds() - onset.onsetSeconds()),
                  SEIZURE,
                  onset.channel(),
                  null)));
      if (!lasts) {
        warnings.add(
            "the seizure that begins at "
                + Text.plain(onset.onsetSeconds())
                + " s has no end, and is taken to last until the recording ends");
      }
    }
  }

  /** How many rows of which types were used and ignored. */
  String summary() {
    return "used "
        + listed(used)
        + "; ignored "
        + listed(ignored)
        + (unusedLabels.isEmpty()
            ? ""
            : "; no row has the type "
                + ChannelLabels.some(unusedLabels.stream().map(Text::quote).toList()));
  }

  private static String listed(Map<String, Integer> counts) {
    return counts.isEmpty()
        ? "no row"
        : ChannelLabels.some(
            counts.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .map(count -> count.getValue() + " " + count.getKey())
                .toList());
  }

  private static double end(Mark mark) {
    return mark.onsetSeconds() + mark.durationSeconds();
  }
}
