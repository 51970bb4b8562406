package dev.sharpwave.bench.internal;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A few busy channels in an endless loop, made beforehand and tiled to any width. Immutable. */
public final class LoopedSignal {
  private static final int MOST_CHANNELS = 32;
  private static final int MOST_SAMPLES = 1 << 22;
  private static final double LONGEST_SECONDS = 60;
  private static final double SHORTEST_SECONDS = 4;
  private static final double WANTED_SECONDS = 16;
  private static final double SEAM_SECONDS = 0.25;
  // Steps of this size around a loop stay evenly spread, however many are taken.
  private static final double GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;

  private final double rateHz;
  private final int channels;
  private final int frames;
  private final float[] samples;
  private final boolean storm;

  private LoopedSignal(double rateHz, int channels, int frames, float[] samples, boolean storm) {
    this.rateHz = rateHz;
    this.channels = channels;
    this.frames = frames;
    this.samples = samples;
    this.storm = storm;
  }

  /** A simulated patient, the same every time. */
  public static LoopedSignal simulated(double rateHz) {
    int channels = channelsFor(rateHz);
    int frames = framesFor(rateHz, channels);
    float[] samples = new float[frames * channels];
    Simulator.builder().sampleRateHz(rateHz).channels(channels).build().read(samples, frames);
    return looped(rateHz, channels, frames, samples);
  }

  /** The start of a recording, less its gaps and any channel that would be no work to search. */
  public static LoopedSignal recorded(Path file, ReadOptions options) throws IOException {
    try (Recording recording = Recording.open(file, options)) {
      SignalSpec signal = recording.signal();
      double rateHz = signal.sampleRateHz();
      int[] eeg =
          IntStream.range(0, signal.channelCount())
              .filter(channel -> ChannelLabels.isEeg(signal.labels().get(channel)))
              .limit(channelsFor(rateHz))
              .toArray();
      float[][] traces = new float[eeg.length][framesFor(rateHz, channelsFor(rateHz))];
      int frames = eeg.length == 0 ? 0 : read(recording, eeg, traces);
      float[][] live =
          Stream.of(traces).filter(trace -> isLive(trace, frames)).toArray(float[][]::new);
      if (live.length == 0) {
        throw new IOException(
            file + " has no EEG channel to tile: each is flat, invalid or not EEG");
      }
      if (frames < SHORTEST_SECONDS * rateHz) {
        throw new IOException(
            file + " is too short to tile: it needs " + (int) SHORTEST_SECONDS + " s of signal");
      }
      float[] samples = new float[frames * live.length];
      for (int i = 0; i < samples.length; i++) {
        samples[i] = live[i % live.length][i / live.length];
      }
      return looped(rateHz, live.length, frames, samples);
    }
  }

  private static int channelsFor(double rateHz) {
    return (int) Math.max(1, Math.min(MOST_CHANNELS, MOST_SAMPLES / (WANTED_SECONDS * rateHz)));
  }

  private static int framesFor(double rateHz, int channels) {
    return Math.min((int) Math.ceil(LONGEST_SECONDS * rateHz), MOST_SAMPLES / channels);
  }

  private static int read(Recording recording, int[] picked, float[][] traces) throws IOException {
    float[] frame = new float[recording.signal().channelCount()];
    int frames = 0;
    while (frames < traces[0].length) {
      if (recording.skipGap() > 0) {
        continue;
      }
      if (recording.read(frame, 1) < 0) {
        break;
      }
      for (int i = 0; i < picked.length; i++) {
        traces[i][frames] = frame[picked[i]];
      }
      frames++;
    }
    return frames;
  }

  private static boolean isLive(float[] trace, int frames) {
    long changes =
        IntStream.range(1, frames).filter(f -> Math.abs(trace[f] - trace[f - 1]) > 0).count();
    return changes > frames / 10
        && IntStream.range(0, frames).allMatch(f -> Float.isFinite(trace[f]));
  }

  /** Fades the end into the start, since a step at the seam would pass for an event. */
  private static LoopedSignal looped(double rateHz, int channels, int frames, float[] samples) {
    int seamFrames = (int) (SEAM_SECONDS * rateHz);
    int loopFrames = frames - seamFrames;
    for (int i = 0; i < seamFrames * channels; i++) {
      int frame = i / channels;
      double weight = (1 - Math.cos(Math.PI * frame / seamFrames)) / 2;
      samples[i] =
          (float) (weight * samples[i] + (1 - weight) * samples[loopFrames * channels + i]);
    }
    return new LoopedSignal(rateHz, channels, loopFrames, samples, false);
  }

  /** The channel with the most events, on every channel at once. */
  public LoopedSignal storm() {
    int[] events = new int[channels];
    Detector.builder(spec(channels))
        .build(event -> events[event.channelIndex()]++)
        .process(samples, frames);
    int busiest = IntStream.range(0, channels).reduce(0, (a, b) -> events[b] > events[a] ? b : a);
    if (events[busiest] == 0) {
      throw new IllegalArgumentException("the signal has no event to make a storm of");
    }
    float[] trace = new float[frames];
    for (int frame = 0; frame < frames; frame++) {
      trace[frame] = samples[frame * channels + busiest];
    }
    return new LoopedSignal(rateHz, 1, frames, trace, true);
  }

  public double rateHz() {
    return rateHz;
  }

  SignalSpec spec(int width) {
    return SignalSpec.of(rateHz, IntStream.rangeClosed(1, width).mapToObj(n -> "Ch" + n).toList());
  }

  /**
   * Writes {@code count} frames of {@code width} channels, each tile at its own place in the loop.
   */
  void fill(float[] chunk, int width, long firstFrame, int count) {
    int step = (int) (GOLDEN_STEP * frames);
    for (int row = 0; row < count; row++) {
      int frame = (int) ((firstFrame + row) % frames);
      if (storm) {
        Arrays.fill(chunk, row * width, (row + 1) * width, samples[frame]);
        continue;
      }
      for (int column = 0; column < width; column += channels) {
        System.arraycopy(
            samples,
            frame * channels,
            chunk,
            row * width + column,
            Math.min(channels, width - column));
        frame += frame + step < frames ? step : step - frames;
      }
    }
  }
}
