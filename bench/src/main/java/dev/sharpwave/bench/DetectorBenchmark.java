package dev.sharpwave.bench;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.simulate.Simulator;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** The time to search a second of a simulated patient at 2 kHz . */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class DetectorBenchmark {
  private static final int CHUNK_FRAMES = 2000;
  private static final int FRAMES = 40_000;

  @Param({"24", "256"})
  int channels;

  @Param({"spike,hfo", "all"})
  String kinds;

  @Param({"1", "2"})
  int threads;

  private ExecutorService helpers;
  private Detector detector;
  private float[] samples;
  private int frame;

  @Setup
  public void prepare(Blackhole sink) {
    Simulator patient = Simulator.builder().channels(channels).build();
    samples = new float[FRAMES * channels];
    patient.read(samples, FRAMES);
    helpers = Executors.newSingleThreadExecutor();
    detector =
        Detector.builder(patient.signal())
            .parallel(helpers, threads)
            .detect(
                kinds.equals("all")
                    ? EventKind.values()
                    : new EventKind[] {EventKind.SPIKE, EventKind.HFO})
            .build(sink::consume);
  }

  @TearDown
  public void stop() {
    helpers.shutdown();
  }

  @Benchmark
  public void search() {
    detector.process(samples, frame, CHUNK_FRAMES);
    frame = (frame + CHUNK_FRAMES) % FRAMES;
  }
}
