package dev.sharpwave.bench;

import dev.sharpwave.kernel.internal.Kernels;
import dev.sharpwave.kernel.internal.Stft;
import dev.sharpwave.kernel.internal.VectorModule;
import java.util.Arrays;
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

/** The time of each kernel for one row, plain and as its vector twin. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=" + VectorModule.NAME)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class KernelBenchmark {
  private static final int BINS = 28;

  @Param({"plain", "vector"})
  String kind;

  @Param({"24", "256"})
  int lanes;

  private Kernels kernels;
  private float[][] in;
  private float[][] out;
  private float[] taps;
  private float[] fewTaps;
  private float[] bins;
  private float[] spare;
  private float[] frames;
  private int[] pairs;
  private Stft stft;
  private long newest;

  @Setup
  public void prepare() {
    kernels = kind.equals("plain") ? Kernels.PLAIN : Kernels.vector().orElseThrow();
    var random = new Random(1);
    in = new float[2 * Stft.SIZE][lanes];
    out = new float[3][lanes];
    for (float[] row : in) {
      for (int lane = 0; lane < lanes; lane++) {
        row[lane] = 1 + random.nextFloat();
      }
    }
    Arrays.fill(out[0], 1);
    taps = Arrays.copyOf(in[0], 16);
    fewTaps = Arrays.copyOf(in[0], 3);
    bins = new float[BINS * lanes];
    spare = new float[BINS * lanes];
    frames = new float[2 * lanes];
    pairs = random.ints(lanes).toArray();
    stft = kernels.stft(lanes);
  }

  @Benchmark
  public int firstOutside() {
    return kernels.firstOutside(in[0], 0, lanes, 3);
  }

  @Benchmark
  public int firstAbove() {
    return kernels.firstAbove(in[0], 3, in[1], 3, 0);
  }

  @Benchmark
  public void difference() {
    kernels.difference(in[0], in[1], 0, out[0], out[1]);
  }

  @Benchmark
  public void fir() {
    kernels.fir(taps, in, 0, out[0]);
  }

  @Benchmark
  public void oddFir() {
    kernels.oddFir(fewTaps, in, 8, out[0]);
  }

  @Benchmark
  public void biquad() {
    kernels.biquad(in[0], in[1], in[2], in[3], out[0], 0.3f, -1.2f, 0.7f);
  }

  @Benchmark
  public void subtractHum() {
    kernels.subtractHum(out[0], out[1], out[2], in[0], in[1], 0);
  }

  @Benchmark
  public void moveLevels() {
    kernels.moveLevels(out[0], in[0], 0, out[1]);
  }

  @Benchmark
  public void divide() {
    kernels.divide(0.6f, in[0], in[1], out[0]);
  }

  @Benchmark
  public void square() {
    kernels.square(in[0], out[0]);
  }

  @Benchmark
  public void addSquares() {
    kernels.addSquares(in[0], in[1], out[0]);
  }

  @Benchmark
  public void max() {
    kernels.max(in[0], in[1], in[2], out[0]);
  }

  @Benchmark
  public void leak() {
    kernels.leak(out[0], 0.97f, in[0], 1);
  }

  @Benchmark
  public void foldMax() {
    kernels.foldMax(bins, lanes, lanes, spare);
  }

  @Benchmark
  public void foldSum() {
    kernels.foldSum(bins, lanes, lanes, spare);
  }

  @Benchmark
  public void scalePairs() {
    kernels.scalePairs(pairs, 0, in[0], in[1], in[2], frames, 0);
  }

  @Benchmark
  public void stft() {
    newest += 12;
    stft.transform(in, newest, bins);
  }
}
