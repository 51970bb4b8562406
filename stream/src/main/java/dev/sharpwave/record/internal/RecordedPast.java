package dev.sharpwave.record.internal;

import dev.sharpwave.alert.internal.UnfinishedSeizure;
import dev.sharpwave.detect.internal.control.EarlierSignal;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Playback;
import dev.sharpwave.io.internal.edf.JoinedFiles;
import dev.sharpwave.io.internal.edf.RecordedFile;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.internal.Failures;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** The last minutes that earlier runs recorded, for priming a detector. It is played once. */
public final class RecordedPast implements EarlierSignal {
  private static final double MOST_SECONDS = 300;

  /** The live signal waits for the priming, so a very large one gets less of it, or none. */
  private static final double MOST_SAMPLES = 1 << 27;

  private static final double LEAST_SECONDS = 30;

  /** A file's rate is rounded to what its header can say. */
  private static final double RATE_TOLERANCE = 1e-3;

  /** A file, and where it begins among all. */
  private record Placed(RecordedFile file, long start) {
    long end() {
      return start + file.frames();
    }
  }

  private final SignalSpec signal;
  private final List<Placed> files;
  private final long frames;
  private final double ageSeconds;
  private final @Nullable Instant seizureOnset;
  private long position;

  private RecordedPast(
      SignalSpec signal, List<Placed> files, double ageSeconds, @Nullable Instant seizureOnset) {
    this.signal = signal;
    this.files = files;
    this.ageSeconds = ageSeconds;
    this.seizureOnset = seizureOnset;
    frames = Math.round(seconds(signal) * signal.sampleRateHz());
  }

  private static double seconds(SignalSpec signal) {
    return Math.min(MOST_SECONDS, MOST_SAMPLES / signal.sampleRateHz() / signal.channelCount());
  }

  /**
   * Empty unless the folder's recording is of this signal, and ended a short while ago.
   *
   * @param seizureOnset that of a seizure that was under way at its end, if one is known
   */
  public static Optional<EarlierSignal> in(
      Path folder, SignalSpec signal, @Nullable Instant seizureOnset) {
    try {
      if (seconds(signal) < LEAST_SECONDS || !RecordedFile.isFolderOfThem(folder)) {
        return Optional.empty();
      }
      List<Placed> files =
          JoinedFiles.startFrames(folder).entrySet().stream()
              .map(entry -> new Placed(entry.getKey(), entry.getValue()))
              .filter(placed -> placed.file.frames() > 0)
              .toList();
      if (files.isEmpty()) {
        return Optional.empty();
      }
      RecordedFile last = files.get(files.size() - 1).file;
      // A fast replay's files are dated ahead of the clock.
      double endSeconds =
          Math.min(
              last.epochSeconds() + last.seconds(),
              Files.getLastModifiedTime(last.path()).toMillis() / 1e3);
      double ageSeconds = System.currentTimeMillis() / 1e3 - endSeconds;
      try (Recording newest = open(last)) {
        return Math.abs(ageSeconds) <= UnfinishedSeizure.LONGEST_BREAK_SECONDS
                && isOf(signal, newest)
            ? Optional.of(new RecordedPast(signal, files, Math.max(0, ageSeconds), seizureOnset))
            : Optional.empty();
      }
    } catch (IOException | RuntimeException e) {
      warn(e);
      return Optional.empty();
    }
  }

  @Override
  public boolean play(ObjIntConsumer<float[]> chunks, LongConsumer gaps) {
    long end = files.get(files.size() - 1).end();
    long lead = 2 * frames / 5;
    long beforeSeizure = onsetFrame().orElse(end) - lead;
    position = Math.max(0, Math.min(beforeSeizure, end - frames));
    try {
      if (beforeSeizure < end - frames) {
        // The last minutes alone would make the seizure its own background.
        playUntil(beforeSeizure + frames - lead, chunks, gaps);
        skipTo(end - lead, gaps);
      }
      playUntil(end, chunks, gaps);
      gaps.accept(Math.round(ageSeconds * signal.sampleRateHz()));
      return true;
    } catch (IOException | RuntimeException e) {
      warn(e);
      return false;
    }
  }

  private Optional<Long> onsetFrame() {
    if (seizureOnset != null) {
      for (Placed placed : files) {
        double seconds = seizureOnset.toEpochMilli() / 1e3 - placed.file.epochSeconds();
        if (seconds < placed.file.seconds()) {
          return Optional.of(
              placed.start + Math.round(Math.max(0, seconds) * signal.sampleRateHz()));
        }
      }
    }
    return Optional.empty();
  }

  private void playUntil(long end, ObjIntConsumer<float[]> chunks, LongConsumer gaps)
      throws IOException {
    for (Placed placed : files) {
      if (Math.max(position, placed.start) < Math.min(end, placed.end())) {
        try (Recording recording = open(placed.file)) {
          if (isOf(signal, recording)) {
            skipTo(placed.start, gaps);
            Playback.play(
                recording,
                position - placed.start,
                end - placed.start,
                (samples, count) -> {
                  chunks.accept(samples, count);
                  position += count;
                },
                missing -> skipTo(position + missing, gaps));
          }
        }
      }
    }
  }

  private void skipTo(long frame, LongConsumer gaps) {
    if (frame > position) {
      gaps.accept(frame - position);
      position = frame;
    }
  }

  private static Recording open(RecordedFile file) throws IOException {
    return Recording.open(file.path(), ReadOptions.defaults().withEveryChannel());
  }

  private static boolean isOf(SignalSpec signal, Recording recording) {
    return recording.signal().labels().equals(signal.labels())
        && Math.abs(recording.signal().sampleRateHz() / signal.sampleRateHz() - 1) < RATE_TOLERANCE;
  }

  private static void warn(Exception cause) {
    // Closing the pipeline interrupts the reading.
    if (!Thread.currentThread().isInterrupted()) {
      String message = "the background for seizures is learned anew, and not from the recording: ";
      Failures.log(Level.WARNING, message + Failures.explain(cause), null);
    }
  }
}
