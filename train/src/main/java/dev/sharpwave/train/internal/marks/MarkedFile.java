package dev.sharpwave.train.internal.marks;

import dev.sharpwave.batch.internal.BadSpans;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.io.internal.marks.MarkRows;
import dev.sharpwave.io.internal.marks.MarkType;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A recording and its marks, checked against each other. Immutable. */
public final class MarkedFile {
  private static final Pattern SUBJECT = Pattern.compile("sub-[A-Za-z0-9]+|^[^-_.]+");

  private final Path recording;
  private final Montage montage;
  private final ReadOptions options;
  private final List<String> warnings;
  private final Set<String> leftOut;
  private final SignalSpec channels;
  private final double seconds;
  private final Map<String, String> labels;
  private final Table table;
  private final boolean partial;
  private final BadSpans bad;

  /**
   * One file of marks or detections, as it was understood.
   *
   * @param summary how many rows of which types were used and ignored
   */
  public record Table(List<Mark> marks, String summary, List<String> warnings) {}

  /** Reads the table and the recording's header. */
  public MarkedFile(
      Path file, Path table, Montage montage, ReadOptions options, Map<String, String> labels)
      throws IOException {
    this.labels = labels;
    labels.forEach(MarkedFile::checkLabel);
    this.options = options;
    recording = file;
    this.montage = montage;
    try (Recording opened = Recording.open(file, options)) {
      warnings = new ArrayList<>(opened.warnings());
      channels = Derivation.of(opened.signal(), montage).output();
      seconds = opened.frameCount() / channels.sampleRateHz();
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
    leftOut =
        warnings.isEmpty() && options.channels().isEmpty() && options.excluded().isEmpty()
            ? Set.of()
            : leftOut();
    Table own = read(table);
    partial =
        table.toString().endsWith(Verdicts.ENDING)
            || own.marks.stream()
                .anyMatch(
                    mark ->
                        mark.trialType().equals(Verdicts.REVIEWED)
                            || mark.trialType().startsWith(Verdicts.REJECTED_PREFIX));
    for (Path review :
        table.equals(marksBeside(file)) ? Verdicts.tablesOf(file) : List.<Path>of()) {
      own = Files.isSameFile(review, table) ? own : corrected(own, read(review), review);
    }
    this.table = own;
    bad = BadSpans.of(file, options, own.marks, warnings::add);
    bad.summary(seconds).ifPresent(summary -> warnings.add(summary + " of scores and of training"));
    if (table.equals(file) && this.table.marks.isEmpty()) {
      throw new IOException(
          "%s: no such file or folder, and the recording has no annotations to use in its place"
              .formatted(tableBeside(file)));
    }
  }

  /** A reader's verdicts take the place of any marks on the same events. */
  private static Table corrected(Table marks, Table review, Path file) {
    Verdicts verdicts = verdictsOf(review.marks);
    Map<Boolean, List<Mark>> bySeizure =
        Stream.concat(
                marks.marks.stream().filter(mark -> verdicts.on(mark).isEmpty()),
                review.marks.stream())
            .sorted(Comparator.comparingDouble(Mark::onsetSeconds))
            .collect(
                Collectors.partitioningBy(
                    mark -> mark.trialType().equals(EventKind.SEIZURE.label())));
    return new Table(
        bySeizure.values().stream().flatMap(List::stream).toList(),
        marks.summary + "; and of " + file.getFileName() + ", " + review.summary,
        Stream.concat(marks.warnings.stream(), review.warnings.stream()).toList());
  }

  private static Verdicts verdictsOf(List<Mark> marks) {
    return new Verdicts(
        marks.stream()
            .filter(mark -> mark.trialType().matches("reviewed|(not_)?(spike|hfo|seizure)"))
            .map(mark -> new Verdicts.Row(mark, "", false))
            .toList());
  }

  /** Its marks, each as a verdict. */
  public Verdicts verdicts() {
    return verdictsOf(table.marks);
  }

  /** Whether its marks are verdicts on some events, so that what is unmarked is unknown. */
  public boolean isPartial() {
    return partial;
  }

  private static void checkLabel(String text, String meaning) {
    if (MarkType.of(meaning).isEmpty() && !meaning.equals("ignore")) {
      throw new IllegalArgumentException(
          "%s cannot mean %s; a kind is spike, hfo, ripple, fast_ripple, seizure, seizure_onset, seizure_offset or ignore"
              .formatted(Text.quote(text), Text.quote(meaning)));
    }
  }

  /** With the table beside it, and no montage. */
  public static MarkedFile of(Path recording) throws IOException {
    return new MarkedFile(
        recording, marksBeside(recording), Montage.AS_RECORDED, ReadOptions.defaults(), Map.of());
  }

  public Recording open() throws IOException {
    return Recording.open(recording, options);
  }

  public List<String> warnings() {
    return warnings;
  }

  public static Path tableBeside(Path recording) {
    return Siblings.withEnding(recording, "_events.tsv");
  }

  /** Its table, or failing that whatever else holds its marks. */
  public static Path marksBeside(Path recording) {
    return MarkRows.beside(recording);
  }

  public BadSpans bad() {
    return bad;
  }

  public Table table() {
    return table;
  }

  public Path recording() {
    return recording;
  }

  public Montage montage() {
    return montage;
  }

  public SignalSpec channels() {
    return channels;
  }

  public double seconds() {
    return seconds;
  }

  /** The table's rows. Each event's type is spelled as {@link EventKind#label} does. */
  public List<Mark> marks() {
    return table.marks;
  }

  public String patient() {
    String name = String.valueOf(recording.getFileName());
    Matcher subject = SUBJECT.matcher(name);
    return subject.find(Math.max(0, name.indexOf("sub-"))) ? subject.group() : name;
  }

  public Table read(Path file) throws IOException {
    var collector = new MarkCollector(this, leftOut, labels);
    MarkRows.ofAnyFile(file, recording, options, collector);
    try {
      return new Table(collector.finish(), collector.summary(), collector.warnings);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  /** The montage's channels that the file has, but that are bad or were not chosen. */
  private Set<String> leftOut() throws IOException {
    ReadOptions all = options.withChannels(List.of()).withExcluded(List.of()).withEveryChannel();
    try (Recording whole = Recording.open(recording, all)) {
      Set<String> labels = new HashSet<>(Derivation.of(whole.signal(), montage).output().labels());
      channels.labels().forEach(labels::remove);
      return labels;
    } catch (IllegalArgumentException e) {
      return Set.of(); // Those chosen are of another rate, and the rest allow no such montage.
    }
  }
}
