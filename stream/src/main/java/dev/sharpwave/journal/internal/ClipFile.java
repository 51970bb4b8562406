package dev.sharpwave.journal.internal;

import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Writes a stretch of signal as EDF+, which has no NaN and only short ASCII labels. */
final class ClipFile {
  private static final int LABEL_CHARS = 16;
  private static final float LARGEST_MICROVOLTS = 9e6f;

  private ClipFile() {}

  /** Missing samples become zeros, in the array too, and missing frames are annotated. */
  static void write(
      Path file, SignalSpec signal, float[] samples, List<Annotation> notes, LocalDateTime start)
      throws IOException {
    int channels = signal.channelCount();
    int frames = samples.length / channels;
    double[] peaks = new double[channels];
    Arrays.fill(peaks, 1);
    var missing = new BitSet(frames);
    missing.set(0, frames);
    for (int i = 0; i < samples.length; i++) {
      if (Math.abs(samples[i]) <= LARGEST_MICROVOLTS) {
        missing.clear(i / channels);
        peaks[i % channels] = Math.max(peaks[i % channels], Math.abs(samples[i]));
      } else {
        samples[i] = 0;
      }
    }
    List<Annotation> all = new ArrayList<>(notes);
    double rateHz = signal.sampleRateHz();
    for (int from = missing.nextSetBit(0); from >= 0; ) {
      int to = missing.nextClearBit(from);
      all.add(Annotation.of(from / rateHz, (to - from) / rateHz, "BAD_ACQ_SKIP"));
      from = missing.nextSetBit(to);
    }
    var labelled = SignalSpec.of(rateHz, signal.labels().stream().map(ClipFile::label).toList());
    try (var edf = EdfWriter.create(file, labelled, peaks, all, start)) {
      edf.write(samples, frames);
      edf.commit();
    }
  }

  private static String label(String label) {
    String ascii = label.replaceAll("[^ -~]", "_");
    return ascii.substring(0, Math.min(LABEL_CHARS, ascii.length())).strip();
  }
}
