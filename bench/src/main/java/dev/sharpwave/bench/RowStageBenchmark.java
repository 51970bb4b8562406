package dev.sharpwave.bench;

import dev.sharpwave.dsp.internal.BandPass;
import dev.sharpwave.dsp.internal.Hilbert;
import dev.sharpwave.feature.internal.PaperFeature;
import dev.sharpwave.feature.internal.WindowFeatures;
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

/** The time for one row through each stage, 80-500 Hz at 2 kHz. Divide by channels for a sample. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class RowStageBenchmark {
  private static final int ROWS = 16;

  @Param({"24", "256"})
  int channels;

  private float[][] noise;
  private float[] out;
  private BandPass bandPass;
  private Hilbert hilbert;
  private WindowFeatures features;
  private int at;

  @Setup
  public void prepare() {
    var random = new Random(1);
    noise = new float[ROWS][channels];
    for (float[] row : noise) {
      for (int lane = 0; lane < channels; lane++) {
        row[lane] = (float) (50 * random.nextGaussian());
      }
    }
    out = new float[channels];
    bandPass = new BandPass(80, 500, 4, 2000, channels);
    hilbert = new Hilbert(80, 500, 2000, 13, channels);
    features = new WindowFeatures(80, 500, 2000, 20, channels, PaperFeature.ALL);
  }

  @Benchmark
  public float[] bandPass() {
    bandPass.step(nextRow(), out);
    return out;
  }

  @Benchmark
  public float[] hilbertPower() {
    System.arraycopy(nextRow(), 0, hilbert.next(), 0, channels);
    hilbert.power(out);
    return out;
  }

  @Benchmark
  public boolean runningFeatures() {
    return features.add(nextRow(), nextRow());
  }

  private float[] nextRow() {
    at = (at + 1) % ROWS;
    return noise[at];
  }
}
