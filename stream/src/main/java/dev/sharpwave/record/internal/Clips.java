package dev.sharpwave.record.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.alert.internal.BedClock;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.internal.seizure.vote.EvidenceRule;
import dev.sharpwave.io.internal.edf.EdfStart;
import dev.sharpwave.io.internal.edf.GrowingEdf;
import dev.sharpwave.journal.internal.JournalLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the signal around each alert as EDF+, from the moment of the alert on, so that a crash
 * loses only a clip's end. A seizure's clip goes on until the seizure has ended.
 */
final class Clips implements SignalFiles {
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** The range must be chosen before the rest is seen. This much more gives steps of 0.1 µV. */
  private static final double HEADROOM_UV = 3000;

  private record Note(double atSeconds, Alert alert) {}

  private static final class Clip {
    final List<Alert> alerts = new ArrayList<>();
    final List<Note> unnoted = new ArrayList<>();
    final double fromSeconds;
    final double firstAlertSeconds;
    double toSeconds;
    boolean inSeizure;
    @Nullable GrowingEdf file;
    long firstFrame;
    long grewAtNanos = System.nanoTime();

    Clip(double fromSeconds, double firstAlertSeconds) {
      this.fromSeconds = fromSeconds;
      this.firstAlertSeconds = firstAlertSeconds;
    }
  }

  private final Path folder;
  private final double sideSeconds;
  private final BedClock clock;
  private final Consumer<JournalLine> journal;
  private final List<Clip> open = new ArrayList<>();
  private boolean inSeizure;

  Clips(Path folder, double sideSeconds, BedClock clock, Consumer<JournalLine> journal) {
    this.folder = folder;
    this.sideSeconds = sideSeconds;
    this.clock = clock;
    this.journal = journal;
  }

  static String noteOf(Alert alert) {
    return "alert " + AlertNotice.word(alert.cause()) + " " + alert.id();
  }

  @Override
  public double lookBackSeconds() {
    return sideSeconds + EvidenceRule.EARLIEST_SECONDS;
  }

  @Override
  public void onAlert(Alert alert, double atSeconds) {
    boolean seizure = alert.cause() == Alert.Cause.SEIZURE;
    Clip clip =
        open.stream()
            .filter(
                other ->
                    !seizure
                        && (other.inSeizure
                            || atSeconds - other.firstAlertSeconds < sideSeconds / 2))
            .findFirst()
            .orElse(null);
    if (clip == null) {
      clip =
          new Clip(
              (seizure ? Math.min(atSeconds, alert.onsetSeconds()) : atSeconds) - sideSeconds,
              atSeconds);
      clip.toSeconds = atSeconds + sideSeconds;
      clip.inSeizure = seizure && inSeizure;
      open.add(clip);
    }
    clip.alerts.add(alert);
    clip.unnoted.add(new Note(atSeconds, alert));
  }

  @Override
  public void onSeizure(Event seizure) {
    inSeizure = seizure.phase() == Event.Phase.PROVISIONAL;
    for (Clip clip : open) {
      if (clip.inSeizure && !inSeizure) {
        clip.inSeizure = false;
        clip.toSeconds =
            Math.max(
                clip.toSeconds, seizure.onsetSeconds() + seizure.durationSeconds() + sideSeconds);
      }
    }
  }

  @Override
  public void write(RecentSignal recent) throws IOException {
    write(recent, false);
  }

  @Override
  public void finish(RecentSignal recent) throws IOException {
    write(recent, true);
  }

  private void write(RecentSignal recent, boolean last) throws IOException {
    for (Clip clip : List.copyOf(open)) {
      // A clip that fails is given up, with what was saved of it.
      boolean over = true;
      try {
        boolean whole = grow(clip, recent);
        // The rest may never come, if the signal's loss is what the alert is about.
        over =
            whole
                || last
                || (!clip.inSeizure
                    && System.nanoTime() - clip.grewAtNanos > 1e9 * (sideSeconds + 2));
      } finally {
        if (over) {
          open.remove(clip);
          close(clip, recent);
        }
      }
    }
  }

  /** Says whether the clip has reached its end. */
  private boolean grow(Clip clip, RecentSignal recent) throws IOException {
    GrowingEdf file = clip.file == null ? create(clip, recent) : clip.file;
    clip.file = file;
    for (Note note : clip.unnoted) {
      file.note(
          Math.max(0, note.atSeconds - recent.secondsAt(clip.firstFrame)), noteOf(note.alert));
    }
    clip.unnoted.clear();
    long end = recent.endFrame();
    long to = clip.inSeizure ? end : Math.min(end, recent.frameAt(clip.toSeconds));
    for (long next = clip.firstFrame + file.frames();
        next < to;
        next = clip.firstFrame + file.frames()) {
      long most = Math.min(to - next, 1 + recent.frameAt(1));
      RecentSignal.Stretch held = recent.from(next, most).orElseThrow();
      if (held.fromFrame() >= recent.frameAt(clip.toSeconds)
          && held.fromFrame() - next > recent.frameAt(sideSeconds)) {
        return true;
      } else if (held.fromFrame() == next) {
        file.append(recent.copy(held));
      } else {
        float[] missing =
            new float[(int) Math.min(most, held.fromFrame() - next) * recent.signal.channelCount()];
        Arrays.fill(missing, Float.NaN);
        file.append(missing);
      }
      clip.grewAtNanos = System.nanoTime();
    }
    file.save();
    return !clip.inSeizure && end >= recent.frameAt(clip.toSeconds);
  }

  private GrowingEdf create(Clip clip, RecentSignal recent) throws IOException {
    long from = recent.frameAt(clip.fromSeconds);
    long alertFrame = recent.frameAt(clip.firstAlertSeconds);
    clip.firstFrame =
        recent
            .from(from, 1)
            .map(RecentSignal.Stretch::fromFrame)
            .filter(first -> first <= alertFrame)
            .orElseThrow(
                () ->
                    new IOException(
                        "the signal around an alert had been overwritten by newer signal"));
    double[] ranges = new double[recent.signal.channelCount()];
    for (RecentSignal.Stretch held;
        from <= alertFrame
            && (held = recent.from(from, 1 + recent.frameAt(1)).orElse(null)) != null;
        from = held.toFrame()) {
      double[] peaks = GrowingEdf.peaksOf(recent.copy(held), ranges.length);
      Arrays.setAll(ranges, c -> Math.max(ranges[c], peaks[c] + HEADROOM_UV));
    }
    Alert alert = clip.alerts.get(0);
    String name =
        "%s-%s-%s-%s.edf"
            .formatted(
                NAME.format(alert.raisedAt()),
                AlertNotice.word(alert.cause()),
                alert.id().substring(0, 8),
                alert.occurrences());
    Files.createDirectories(folder);
    return new GrowingEdf(
        folder.resolve(name),
        recent.signal,
        ranges,
        new EdfStart(
            Optional.of(clock.timeOf(recent.secondsAt(clip.firstFrame)).toLocalDateTime())));
  }

  private void close(Clip clip, RecentSignal recent) throws IOException {
    try (GrowingEdf file = clip.file) {
      if (file != null && file.savedFrames() > 0) {
        file.sync();
        journal.accept(
            JournalLine.clip(
                file.path(),
                recent.secondsAt(clip.firstFrame),
                recent.secondsAt(file.savedFrames()),
                clip.alerts.stream().map(Alert::id).toList()));
      }
    }
  }
}
