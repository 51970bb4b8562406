package dev.sharpwave.bench;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.simulate.Simulator;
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
import org.openjdk.jmh.infra.Blackhole;

/** The time to search 0.1 s of a simulated patient at 2 kHz . */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class DetectorBenchmark {
  private static final int CHUNK_FRAMES = 200;
  private static final int FRAMES = 40_000;

  @Param({"24", "256"})
  int channels;

  @Param({"spike,hfo", "all"})
  String kinds;

  private Detector detector;
  private float[] samples;
  private int frame;

  @Setup
  public void prepare(Blackhole sink) {
    Simulator patient = Simulator.builder().channels(channels).build();
    samples = new float[FRAMES * channels];
    patient.read(samples, FRAMES);
    detector =
        Detector.builder(patient.signal())
            .detect(
                kinds.equals("all")
                    ? EventKind.values()
                    : new EventKind[] {EventKind.SPIKE, EventKind.HFO})
            .build(sink::consume);
  }

  @Benchmark
  public void search() {
    detector.process(samples, frame, CHUNK_FRAMES);
    frame = (frame + CHUNK_FRAMES) % FRAMES;
  }
}
