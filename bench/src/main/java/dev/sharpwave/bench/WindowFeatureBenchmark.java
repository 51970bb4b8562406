package dev.sharpwave.bench;

import dev.sharpwave.dsp.internal.BandPass;
import dev.sharpwave.dsp.internal.Hilbert;
import dev.sharpwave.feature.internal.PaperFeature;
import dev.sharpwave.feature.internal.WindowFeatures;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time for one channel's window of 80-500 Hz noise at 2 kHz, by kind of costly feature. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class WindowFeatureBenchmark {
  private static final int CHANNELS = 64;

  @Param({"entropy_bits", "spectrum_mean", "hilbert_frequency_hz", "map_mean", "all"})
  String feature;

  private final float[] out = new float[PaperFeature.ALL.size()];
  private WindowFeatures features;
  private int lane;

  @Setup
  public void fillOneWindow() {
    var selected =
        feature.equals("all") ? PaperFeature.ALL : List.of(PaperFeature.labelled(feature));
    features = new WindowFeatures(80, 500, 2000, 1, CHANNELS, selected);
    var bandPass = new BandPass(80, 500, 4, 2000, CHANNELS);
    var hilbert = new Hilbert(80, 500, 2000, 13, CHANNELS);
    var random = new Random(1);
    var row = new float[CHANNELS];
    for (int n = 0; n < 2 * features.windowSamples(); n++) {
      for (int i = 0; i < CHANNELS; i++) {
        row[i] = (float) (50 * random.nextGaussian());
      }
      bandPass.step(row, hilbert.next());
      hilbert.imaginary(row);
      features.add(hilbert.real(), row);
    }
  }

  @Benchmark
  public float[] compute() {
    lane = (lane + 1) % CHANNELS;
    features.compute(lane, out);
    return out;
  }
}
