package dev.sharpwave.train.internal.marks;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A recording and its marks, checked against each other. Immutable. */
public final class MarkedFile {
  private static final Pattern SUBJECT = Pattern.compile("sub-[A-Za-z0-9]+|^[^-_.]+");
  private static final Set<String> HFO_BANDS =
      Set.of(Band.RIPPLE.label(), Band.FAST_RIPPLE.label());

  /** Marks are rounded, and an event may be cut off by the recording's end. */
  private static final double OVERHANG_SECONDS = 0.25;

  private final Path recording;
  private final Montage montage;
  private final ReadOptions options;
  private final List<String> warnings;
  private final Set<String> leftOut;
  private final SignalSpec channels;
  private final double seconds;
  private final List<Mark> marks;

  /** Reads the table and the recording's header. */
  public MarkedFile(Path file, Path table, Montage montage, ReadOptions options)
      throws IOException {
    this.options = options;
    recording = file;
    this.montage = montage;
    try (Recording opened = Recording.open(file, options)) {
      warnings = opened.warnings();
      channels = Derivation.of(opened.signal(), montage).output();
      seconds = opened.frameCount() / channels.sampleRateHz();
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
    leftOut =
        warnings.isEmpty() && options.channels().isEmpty() && options.excluded().isEmpty()
            ? Set.of()
            : leftOut();
    marks = readOtherTable(table);
  }

  /** With the table beside it, and no montage. */
  public static MarkedFile of(Path recording) throws IOException {
    return new MarkedFile(
        recording, tableBeside(recording), Montage.AS_RECORDED, ReadOptions.defaults());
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
    return marks;
  }

  public String patient() {
    String name = String.valueOf(recording.getFileName());
    Matcher subject = SUBJECT.matcher(name);
    return subject.find(Math.max(0, name.indexOf("sub-"))) ? subject.group() : name;
  }

  public List<Mark> readOtherTable(Path table) throws IOException {
    return EventsTable.read(table, mark -> check(respelled(mark))).stream()
        .map(MarkedFile::respelled)
        .filter(
            mark ->
                mark.trialType().equals(EventKind.SEIZURE.label())
                    || !leftOut.contains(mark.channel()))
        .toList();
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

  private void check(Mark mark) {
    String type = mark.trialType();
    if (type.equals(EventKind.SEIZURE.label())
        && !(mark.durationSeconds() > 0
            && mark.onsetSeconds() < seconds
            && mark.onsetSeconds() + mark.durationSeconds() > 0)) {
      throw new IllegalArgumentException(
          "the seizure at %s s has no duration, or lies outside the recording's %s s"
              .formatted(Text.plain(mark.onsetSeconds()), Text.plain(seconds)));
    }
    if (!type.equals(EventKind.SPIKE.label()) && !type.equals(EventKind.HFO.label())) {
      return;
    }
    List<String> labels = channels.labels();
    if (!labels.contains(mark.channel()) && !leftOut.contains(mark.channel())) {
      throw new IllegalArgumentException(
          (mark.channel().isEmpty()
                  ? "the " + type + " has no channel"
                  : "the channel '" + mark.channel() + "' is unknown")
              + "; the EEG channels of %s are %s"
                  .formatted(recording.getFileName(), ChannelLabels.some(labels)));
    }
    double end = mark.onsetSeconds() + mark.durationSeconds();
    if (end < 0
        || mark.onsetSeconds() >= seconds
        || mark.onsetSeconds() < -OVERHANG_SECONDS
        || end > seconds + OVERHANG_SECONDS) {
      throw new IllegalArgumentException(
          "the %s at %s s, lasting %s s, lies outside the recording's %s s"
              .formatted(
                  type,
                  Text.plain(mark.onsetSeconds()),
                  Text.plain(mark.durationSeconds()),
                  Text.plain(seconds)));
    }
  }

  private static Mark respelled(Mark mark) {
    String type = mark.trialType().strip().toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
    boolean band = HFO_BANDS.contains(type);
    return Mark.of(
        mark.onsetSeconds(),
        mark.durationSeconds(),
        band ? EventKind.HFO.label() : type.matches("sz(_.*)?") ? EventKind.SEIZURE.label() : type,
        mark.channel().strip(),
        band ? type : mark.subtype().orElse(null));
  }
}
