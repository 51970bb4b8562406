package dev.sharpwave.batch.internal;

import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Fits any recording into what EDF+ can hold, and says what had to change. Takes two passes.
 *
 * <p>Samples become 16-bit, and every unit is given as uV. A label is cut to 16 ASCII characters. A
 * missing sample repeats the one before it, and gaps are annotated BAD_ACQ_SKIP.
 */
final class EdfCopy {
  private static final int LABEL_CHARACTERS = 16;

  private final SignalSpec signal;
  private final Consumer<String> warnings;
  private final List<Annotation> annotations = new ArrayList<>();
  private final double[] peakMicrovolts;
  private final float[] lastGood;
  private long position;
  private long gapFrames;
  private long missingSamples;

  EdfCopy(Recording recording, Consumer<String> warnings) throws IOException {
    this.warnings = warnings;
    signal =
        SignalSpec.of(
            recording.signal().sampleRateHz(), labels(recording.signal().labels(), warnings));
    long frameCount = recording.frameCount();
    peakMicrovolts = new double[signal.channelCount()];
    lastGood = new float[signal.channelCount()];
    List<Annotation> all = recording.annotations();
    for (Annotation note : all) {
      String text = note.text().replaceAll("[\\x00-\\x1f&&[^\\t\\n\\r]]", " ");
      if (!text.isEmpty() && note.onsetSeconds() < frameCount / signal.sampleRateHz()) {
        annotations.add(Annotation.of(note.onsetSeconds(), note.durationSeconds(), text));
      }
    }
    if (annotations.size() < all.size()) {
      int lost = all.size() - annotations.size();
      warnings.accept(lost + " annotations are left out, because they are empty or past the end.");
    }
  }

  /** The first pass, which finds the ranges and the gaps. */
  void scan(float[] interleaved, int frames) {
    int channels = peakMicrovolts.length;
    for (int frame = 0; frame < frames; frame++, position++) {
      int missing = 0;
      for (int c = 0; c < channels; c++) {
        float sample = interleaved[frame * channels + c];
        if (Float.isFinite(sample)) {
          peakMicrovolts[c] = Math.max(peakMicrovolts[c], Math.abs(sample));
        } else {
          missing++;
        }
      }
      missingSamples += missing;
      if (missing == channels) {
        gapFrames++;
      } else {
        endGap();
      }
    }
  }

  /** Ends the first pass. */
  EdfWriter create(Path file) throws IOException {
    endGap();
    if (missingSamples > 0) {
      warnings.accept(
          "EDF cannot hold missing samples, so each of the "
              + missingSamples
              + " repeats the one before it.");
    }
    return EdfWriter.create(file, signal, peakMicrovolts, annotations);
  }

  /** The second pass. */
  void write(EdfWriter writer, float[] interleaved, int frames) throws IOException {
    for (int i = 0; i < frames * lastGood.length; i++) {
      int c = i % lastGood.length;
      lastGood[c] = Float.isFinite(interleaved[i]) ? interleaved[i] : lastGood[c];
      interleaved[i] = lastGood[c];
    }
    writer.write(interleaved, frames);
  }

  private void endGap() {
    if (gapFrames > 0) {
      double rateHz = signal.sampleRateHz();
      annotations.add(
          Annotation.of((position - gapFrames) / rateHz, gapFrames / rateHz, "BAD_ACQ_SKIP"));
      gapFrames = 0;
    }
  }

  private static List<String> labels(List<String> originals, Consumer<String> warnings) {
    Set<String> taken = new HashSet<>(originals);
    List<String> labels = new ArrayList<>();
    for (String original : originals) {
      String ascii = original.replaceAll("[^ -~]", "_").strip();
      String label = cut(ascii, "");
      if (!label.equals(original)) {
        for (int n = 2; label.isEmpty() || !taken.add(label); n++) {
          label = cut(ascii, "~" + n);
        }
        warnings.accept("EDF cannot hold the label '" + original + "', so it is '" + label + "'.");
      }
      labels.add(label);
    }
    return labels;
  }

  private static String cut(String label, String suffix) {
    return label.substring(0, Math.min(label.length(), LABEL_CHARACTERS - suffix.length())).strip()
        + suffix;
  }
}
