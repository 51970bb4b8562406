package dev.sharpwave.bench;

import dev.sharpwave.model.internal.Forest;
import dev.sharpwave.model.internal.ForestBuilder;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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

/**
 * The time for one prediction by 20 trees over 70 features. The trees are full and the inputs
 * random, which is the worst case for the cache: trained trees of the same depth are far smaller.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class ForestBenchmark {
  private static final int TREES = 20;
  private static final int FEATURES = 70;
  private static final int INPUTS = 1024;

  @Param({"8", "12", "16"})
  int depth;

  private final float[][] inputs = new float[INPUTS][FEATURES];
  private final float[] shares = new float[2];
  private Forest forest;
  private int at;

  @Setup
  public void grow() {
    var random = new Random(1);
    int leaves = 1 << depth;
    List<String> names = IntStream.range(0, FEATURES).mapToObj(f -> "f" + f).toList();
    var builder = new ForestBuilder(names, List.of("no", "yes"), TREES * (2 * leaves - 1));
    for (int tree = 0; tree < TREES; tree++) {
      for (int split = 1; split < leaves; split++) {
        builder.split(random.nextInt(FEATURES), random.nextGaussian() / 2);
      }
      for (int leaf = 0; leaf < leaves; leaf++) {
        float share = random.nextFloat();
        builder.leaf(share, 1 - share);
      }
    }
    forest = builder.build();
    for (float[] input : inputs) {
      for (int f = 0; f < FEATURES; f++) {
        input[f] = (float) random.nextGaussian();
      }
    }
  }

  @Benchmark
  public float[] predict() {
    at = (at + 1) % INPUTS;
    forest.predict(inputs[at], shares);
    return shares;
  }
}
