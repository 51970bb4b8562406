package dev.sharpwave.batch.internal;

import dev.sharpwave.clean.internal.ArtifactMatrix;
import dev.sharpwave.clean.internal.Calibration;
import dev.sharpwave.clean.internal.Cleaner;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** Removes blinks and heartbeat from a recording, and writes the result as EDF+. */
public final class FileCleaner {
  private static final int CHUNK_SAMPLES = 1 << 16;

  private final Path file;
  private final ReadOptions options;
  private final ArtifactMatrix matrix;
  private final EdfCopy copy;

  /** Fits the removal on so many {@code seconds} of the recording, from {@code startSeconds} on. */
  public FileCleaner(
      Path file,
      ReadOptions options,
      double startSeconds,
      double seconds,
      Consumer<String> warnings)
      throws IOException, InterruptedException {
    this.file = file;
    this.options = options;
    try (Recording recording = Recording.open(file, options.withEveryChannel())) {
      recording.warnings().forEach(warnings);
      matrix = fit(recording, startSeconds, seconds);
      copy = new EdfCopy(recording, warnings);
    }
  }

  public boolean removesNothing() {
    return matrix.isIdentity();
  }

  /** A sentence on what is removed, or on why nothing is. */
  public String summary() {
    return matrix.summary();
  }

  /** Writes the cleaned recording, and tells {@code progress} how much is done, from 0 to 1. */
  public void write(Path out, DoubleConsumer progress) throws IOException, InterruptedException {
    // EDF's header needs each channel's range, so the signal is cleaned twice.
    clean(copy::scan, share -> progress.accept(share / 2));
    try (EdfWriter writer = copy.create(out)) {
      clean((chunk, n) -> copy.write(writer, chunk, n), share -> progress.accept((1 + share) / 2));
      writer.commit();
    } catch (IllegalArgumentException e) {
      throw new IOException(out + " cannot be written: " + e.getMessage(), e);
    }
  }

  private ArtifactMatrix fit(Recording recording, double startSeconds, double seconds)
      throws IOException, InterruptedException {
    SignalSpec signal = recording.signal();
    long startFrame = Math.round(startSeconds * signal.sampleRateHz());
    if (startFrame >= recording.frameCount()) {
      throw new IOException(file + " ends before the calibration starts at " + startSeconds + " s");
    }
    // Channels that are marked bad or measure no voltage are copied, and nothing more.
    Set<String> ignored = new HashSet<>(signal.labels());
    try (Recording usual = Recording.open(file, options)) {
      usual.signal().labels().forEach(ignored::remove);
    }
    var calibration = new Calibration(signal, seconds, ignored);
    float[] chunk = new float[CHUNK_SAMPLES];
    long done = 0;
    for (int count; !calibration.isFull() && (count = read(recording, chunk)) > 0; done += count) {
      int early = (int) Math.max(0, Math.min(count, startFrame - done));
      calibration.add(chunk, early, count - early);
    }
    return calibration.fit();
  }

  private interface Sink {
    void accept(float[] interleaved, int frames) throws IOException;
  }

  private void clean(Sink sink, DoubleConsumer progress) throws IOException, InterruptedException {
    try (Recording recording = Recording.open(file, options.withEveryChannel())) {
      var cleaner = new Cleaner(matrix, recording.signal().sampleRateHz(), /* fadeIn= */ false);
      float[] chunk = new float[CHUNK_SAMPLES];
      long done = 0;
      for (int count; (count = read(recording, chunk)) > 0; done += count) {
        cleaner.apply(chunk, 0, count);
        sink.accept(chunk, count);
        progress.accept((double) done / recording.frameCount());
      }
    }
  }

  private static int read(Recording recording, float[] chunk)
      throws IOException, InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    return recording.read(chunk, chunk.length / recording.signal().channelCount());
  }
}
