package dev.sharpwave.record.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.BedClock;
import dev.sharpwave.detect.Event;
import dev.sharpwave.io.internal.edf.GrowingEdf;
import dev.sharpwave.io.internal.edf.RecordedFile;
import dev.sharpwave.journal.internal.JournalLine;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the whole signal as BDF+ files of an hour. An outage starts a new file, since MNE would
 * ignore a gap within one.
 */
final class RollingFiles implements SignalFiles {
  private static final double FILE_SECONDS = 3600;

  /** A limit is shared among at least so many files, so that little is dropped at a time. */
  private static final int FEWEST_FILES = 10;

  private static final double AROUND_ALERT_SECONDS = 30;
  private static final long SAVE_NANOS = TimeUnit.MILLISECONDS.toNanos(1100);
  private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(10);

  /**
   * In steps of 0.012 µV. It grows for a channel that needs more, and shrinks for one in tiny
   * units.
   */
  private static final double USUAL_RANGE_UV = 1e5;

  private record Span(double fromSeconds, double toSeconds) {
    boolean overlaps(Span other) {
      return fromSeconds < other.toSeconds && other.fromSeconds < toSeconds;
    }
  }

  private final Path folder;
  private final long mostBytes;
  private final BedClock clock;
  private final Consumer<JournalLine> journal;
  private final SizeLimit limit;
  private final Map<Path, Span> written = new LinkedHashMap<>();
  private final Map<Span, Alert.Cause> alerts = new HashMap<>();
  private @Nullable GrowingEdf file;
  private double[] rangesUv = {};
  private long firstFrame;
  private long nextFrame;
  private double seizureSinceSeconds = Double.NaN;
  private long savedAtNanos;
  private long syncedAtNanos = System.nanoTime();
  private double rateHz = 1;

  RollingFiles(Path folder, long mostBytes, BedClock clock, Consumer<JournalLine> journal) {
    this.folder = folder;
    this.mostBytes = mostBytes;
    this.clock = clock;
    this.journal = journal;
    limit = new SizeLimit(folder, journal);
  }

  @Override
  public double lookBackSeconds() {
    return 0;
  }

  @Override
  public void onAlert(Alert alert, double atSeconds) {
    keep(Math.min(alert.onsetSeconds(), atSeconds), atSeconds, alert.cause());
    if (file != null) {
      file.note(Math.max(0, atSeconds - firstFrame / rateHz), Clips.noteOf(alert));
    }
  }

  @Override
  public void onSeizure(Event seizure) {
    seizureSinceSeconds =
        seizure.phase() == Event.Phase.PROVISIONAL ? seizure.onsetSeconds() : Double.NaN;
    keep(
        seizure.onsetSeconds(),
        seizure.onsetSeconds() + seizure.durationSeconds(),
        Alert.Cause.SEIZURE);
  }

  private void keep(double fromSeconds, double toSeconds, Alert.Cause cause) {
    alerts.put(
        new Span(fromSeconds - AROUND_ALERT_SECONDS, toSeconds + AROUND_ALERT_SECONDS), cause);
  }

  @Override
  public void write(RecentSignal recent) throws IOException {
    rateHz = recent.signal.sampleRateHz();
    long lostFrames = 0;
    long toFrame = recent.endFrame();
    try {
      for (RecentSignal.Stretch next;
          nextFrame < toFrame
              && (next = recent.from(nextFrame, 1 + (long) rateHz).orElse(null)) != null; ) {
        lostFrames += Math.max(0, recent.overwrittenToFrame() - nextFrame);
        append(recent.signal, next, recent.copy(next));
      }
      saveIfDue();
    } catch (IOException e) {
      abandonFile(e);
      throw e;
    }
    markAlerts();
    if (lostFrames > 0) {
      throw new IOException("the disk fell behind, and signal was lost");
    }
  }

  private void append(SignalSpec signal, RecentSignal.Stretch stretch, float[] samples)
      throws IOException {
    double[] peaks = GrowingEdf.peaksOf(samples, signal.channelCount());
    boolean wider = widenRanges(peaks);
    if (file != null
        && (wider
            || stretch.fromFrame() != nextFrame
            || file.frames() >= FILE_SECONDS * rateHz
            || file.bytes() >= mostBytes / FEWEST_FILES)) {
      closeFile();
    }
    if (file == null) {
      // Before the new file, and with room for it, so that the limit holds at every moment.
      markAlerts();
      limit.dropDownTo(mostBytes - mostBytes / FEWEST_FILES, mostBytes).forEach(written::remove);
      firstFrame = stretch.fromFrame();
      OffsetDateTime start = clock.timeOf(firstFrame / rateHz);
      while (Files.exists(folder.resolve(RecordedFile.name(start)))) {
        start = start.plus(Duration.ofMillis(1));
      }
      Files.createDirectories(folder);
      file =
          new GrowingEdf(
              folder.resolve(RecordedFile.name(start)),
              signal,
              rangesUv,
              RecordedFile.header(start, clock.run, firstFrame));
    }
    long saved = file.savedFrames();
    file.append(samples);
    nextFrame = stretch.toFrame();
    onSaved(file, saved);
  }

  /** Says whether a range had to grow, for which a new file is needed. */
  private boolean widenRanges(double[] peaks) {
    boolean first = rangesUv.length == 0;
    boolean wider = false;
    rangesUv = first ? new double[peaks.length] : rangesUv;
    for (int c = 0; c < peaks.length; c++) {
      if (first || peaks[c] > rangesUv[c]) {
        double roomy = Math.pow(10, Math.ceil(Math.log10(10 * peaks[c])));
        rangesUv[c] =
            peaks[c] > 0 && peaks[c] < 0.1 ? 1000 * roomy : Math.max(USUAL_RANGE_UV, roomy);
        wider = true;
      }
    }
    return wider;
  }

  private void saveIfDue() throws IOException {
    if (file != null && System.nanoTime() - savedAtNanos > SAVE_NANOS) {
      save(file);
    }
    if (file != null && System.nanoTime() - syncedAtNanos > SYNC_NANOS) {
      file.sync();
      syncedAtNanos = System.nanoTime();
    }
  }

  private void save(GrowingEdf open) throws IOException {
    long saved = open.savedFrames();
    open.save();
    onSaved(open, saved);
  }

  private void onSaved(GrowingEdf open, long savedBefore) {
    if (open.savedFrames() > savedBefore) {
      savedAtNanos = System.nanoTime();
      written.put(
          open.path(), new Span(firstFrame / rateHz, (firstFrame + open.savedFrames()) / rateHz));
      if (savedBefore == 0) {
        journal.accept(JournalLine.recording(open.path(), firstFrame / rateHz));
      }
    }
  }

  private void markAlerts() throws IOException {
    double nowSeconds = nextFrame / rateHz;
    if (file != null && written.containsKey(file.path()) && !Double.isNaN(seizureSinceSeconds)) {
      SizeLimit.mark(file.path(), Alert.Cause.SEIZURE);
    }
    for (Map.Entry<Span, Alert.Cause> alert : alerts.entrySet()) {
      for (Map.Entry<Path, Span> recorded : written.entrySet()) {
        if (recorded.getValue().overlaps(alert.getKey())) {
          SizeLimit.mark(recorded.getKey(), alert.getValue());
        }
      }
    }
    alerts.keySet().removeIf(span -> span.toSeconds < nowSeconds);
    // No alert reaches back further.
    written.values().removeIf(span -> span.toSeconds < nowSeconds - 2 * FILE_SECONDS);
  }

  private void closeFile() throws IOException {
    if (file != null) {
      save(file);
      file.close();
      file = null;
    }
  }

  /** What was not saved is still held for a while, and goes into a new file. */
  private void abandonFile(IOException cause) {
    if (file != null) {
      nextFrame = firstFrame + file.savedFrames();
      try {
        file.close();
      } catch (IOException again) {
        cause.addSuppressed(again);
      }
      file = null;
    }
  }

  @Override
  public void finish(RecentSignal recent) throws IOException {
    try {
      write(recent);
      closeFile();
      markAlerts();
    } catch (IOException e) {
      abandonFile(e);
      throw e;
    } finally {
      nextFrame = 0;
      rangesUv = new double[0];
    }
  }
}
