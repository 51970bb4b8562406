package dev.sharpwave.detect;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sharpwave.io.EventsTable;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;

/** A signal in memory, with its true events. */
final class Clip {
  final SignalSpec signal;
  final float[] samples;
  final List<Mark> truth;

  Clip(SignalSpec signal, float[] samples, List<Mark> truth) {
    this.signal = signal;
    this.samples = samples;
    this.truth = truth;
  }

  static Clip simulated(long seed, double rateHz, int channels, double seconds) {
    return of(
        Simulator.builder()
            .seed(seed)
            .sampleRateHz(rateHz)
            .channels(channels)
            .snrDb(10, 25)
            .build(),
        seconds);
  }

  static Clip of(Simulator simulator, double seconds) {
    int frames = (int) (seconds * simulator.signal().sampleRateHz());
    float[] samples = new float[frames * simulator.signal().channelCount()];
    simulator.read(samples, frames);
    return new Clip(simulator.signal(), samples, simulator.truth());
  }

  /** A recording from the outside data; the test is skipped without it. */
  static Clip recorded(String name) throws IOException {
    Path file = Path.of(System.getProperty("sharpwave.data", ""), name + ".edf");
    assumeTrue(Files.exists(file), "skipped: the recording " + name + " is not here");
    Path marks = file.resolveSibling(Path.of(name).getFileName() + "_events.tsv");
    try (Recording recording = Recording.open(file)) {
      int channels = recording.signal().channelCount();
      float[] samples = new float[(int) recording.frameCount() * channels];
      float[] chunk = new float[1000 * channels];
      for (int at = 0, frames; (frames = recording.read(chunk, 1000)) > 0; at += frames) {
        System.arraycopy(chunk, 0, samples, at * channels, frames * channels);
      }
      return new Clip(
          recording.signal(), samples, Files.exists(marks) ? EventsTable.read(marks) : List.of());
    }
  }

  int frames() {
    return samples.length / signal.channelCount();
  }

  int frameAt(double seconds) {
    return (int) (seconds * signal.sampleRateHz());
  }

  /** A copy in which one channel, or all for -1, is a function of the time and the old sample. */
  Clip changed(int channel, DoubleBinaryOperator change) {
    float[] copy = samples.clone();
    for (int i = 0; i < copy.length; i++) {
      if (channel < 0 || i % signal.channelCount() == channel) {
        int frame = i / signal.channelCount();
        copy[i] = (float) change.applyAsDouble(frame / signal.sampleRateHz(), copy[i]);
      }
    }
    return new Clip(signal, copy, truth);
  }

  Heard detect() {
    return detect(builder -> builder);
  }

  Heard detect(UnaryOperator<Detector.Builder> settings) {
    Heard heard = new Heard();
    Detector detector = settings.apply(Detector.builder(signal)).build(heard);
    detector.process(samples, frames());
    detector.finish();
    return heard;
  }
}
