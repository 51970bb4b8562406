package dev.sharpwave.bench;

import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalyticBand;
import dev.sharpwave.feature.internal.PaperFeature;
import dev.sharpwave.feature.internal.PaperFeatures;
import dev.sharpwave.feature.internal.WindowSums;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time for the features of one channel's window of 80-500 Hz noise at 2 kHz. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class WindowFeatureBenchmark {
  private static final int ROWS = 600;

  private final Rows slope = new Rows(ROWS, 1);
  private final AnalyticBand band = AnalyticBand.ofSlope(slope, 2000, 80, 500);
  private final WindowSums sums = new WindowSums(band, 0);
  private final PaperFeatures paper = new PaperFeatures(80, 500, 2000);
  private final float[] out = new float[PaperFeature.ALL.size()];

  @Setup
  public void fillOneWindow() {
    var random = new Random(1);
    for (int n = 0; n < ROWS; n++) {
      slope.next()[0] = (float) (50 * random.nextGaussian());
    }
    band.advance();
  }

  /** Those that a host's window has, and a candidate's. */
  @Benchmark
  public float usual() {
    sums.measure(0, ROWS - band.reach());
    return sums.frequencyHz(0);
  }

  @Benchmark
  public float[] papers() {
    paper.compute(band, 0, ROWS - band.reach(), out, 0);
    return out;
  }
}
