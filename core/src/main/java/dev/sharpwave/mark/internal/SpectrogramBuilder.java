package dev.sharpwave.mark.internal;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns frames into a {@link Spectrogram}, holding one window of them at a time. */
final class SpectrogramBuilder {
  private static final double FLAT_SECONDS = 0.5;

  /** A mean over many fewer channels than usual is not comparable with the rest. */
  private static final double LEAST_CHANNEL_SHARE = 0.9;

  /** The first second whose window, centred on it, lies within the recording. */
  private static final int FIRST_SECOND = WaveletBank.WINDOW_SECONDS / 2;

  private final SignalSpec signal;
  private final WaveletBank bank;
  private final int windowFrames;
  private final float[][] rings;
  private final float[] previous;
  private final long[] changedFrame;
  private final long[] faultFrame;
  private final int[] faultySeconds;
  private final List<float @Nullable []> rows = new ArrayList<>();
  private final int[] channelsUsed;
  private long frame;

  SpectrogramBuilder(SignalSpec signal, int seconds) {
    this.signal = signal;
    bank = new WaveletBank(signal.sampleRateHz());
    windowFrames = bank.windowFrames();
    int channels = signal.channelCount();
    rings = new float[channels][windowFrames];
    previous = new float[channels];
    changedFrame = new long[channels];
    faultFrame = new long[channels];
    Arrays.fill(faultFrame, -1);
    faultySeconds = new int[channels];
    channelsUsed = new int[seconds];
    while (rows.size() < Math.min(seconds, FIRST_SECOND)) {
      rows.add(null);
    }
  }

  void accept(float[] interleaved, int frames) {
    double flatFrames = FLAT_SECONDS * signal.sampleRateHz();
    for (int i = 0; i < frames; i++) {
      int slot = (int) (frame % windowFrames);
      for (int c = 0; c < rings.length; c++) {
        float sample = interleaved[i * rings.length + c];
        if (sample != previous[c]) {
          changedFrame[c] = frame;
        }
        if (!(Math.abs(sample) <= Derivation.LARGEST_UV) || frame - changedFrame[c] >= flatFrames) {
          faultFrame[c] = frame;
        }
        previous[c] = sample;
        rings[c][slot] = sample;
      }
      if (++frame == windowEndFrame()) {
        measure();
      }
    }
  }

  void skip(long frames) {
    frame += frames;
    Arrays.fill(faultFrame, frame - 1);
    while (windowEndFrame() <= frame) {
      rows.add(null);
    }
  }

  private long windowEndFrame() {
    double startSeconds = rows.size() + 0.5 - WaveletBank.WINDOW_SECONDS / 2.0;
    return Math.round(startSeconds * signal.sampleRateHz()) + windowFrames;
  }

  private void measure() {
    double[] sumsUv = new double[WaveletBank.FREQUENCIES];
    int used = 0;
    for (int c = 0; c < rings.length; c++) {
      if (faultFrame[c] < frame - windowFrames) {
        bank.addAmplitudes(rings[c], (int) (frame % windowFrames), sumsUv);
        used++;
      }
    }
    if (used == 0) {
      rows.add(null);
      return;
    }
    for (int c = 0; c < rings.length; c++) {
      faultySeconds[c] += faultFrame[c] < frame - windowFrames ? 0 : 1;
    }
    float[] row = new float[sumsUv.length];
    for (int f = 0; f < row.length; f++) {
      row[f] = (float) (sumsUv[f] / used);
    }
    channelsUsed[rows.size()] = used;
    rows.add(row);
  }

  /** The channels that were flat or invalid at some time when others were not. */
  List<String> faultyChannels() {
    return IntStream.range(0, rings.length)
        .filter(c -> faultySeconds[c] > 0)
        .mapToObj(signal.labels()::get)
        .toList();
  }

  Spectrogram finish() {
    int[] counts = Arrays.stream(channelsUsed).filter(count -> count > 0).sorted().toArray();
    int usual = counts.length == 0 ? 0 : counts[counts.length / 2];
    List<float @Nullable []> kept = new ArrayList<>();
    for (int second = 0; second < channelsUsed.length; second++) {
      // The seconds at either end have no window of their own, and take the nearest.
      int source = Math.min(Math.max(second, FIRST_SECOND), rows.size() - 1);
      kept.add(channelsUsed[source] >= LEAST_CHANNEL_SHARE * usual ? rows.get(source) : null);
    }
    return new Spectrogram(kept);
  }
}
