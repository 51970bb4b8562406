package dev.sharpwave.bench;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.WindowOptions;
import dev.sharpwave.simulate.Simulator;
import dev.sharpwave.stream.Pipeline;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** What a host's windows cost, in the three default bands and with no detector. */
@State(Scope.Thread)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class HostWindowBenchmark {
  private static final int CHANNELS = 64;
  private static final int HOP_FRAMES = 300;

  @Param({"none", "usual", "paper"})
  String windows;

  private final float[] samples = new float[HOP_FRAMES * CHANNELS];
  private final AtomicLong delivered = new AtomicLong();
  private Detector detector;
  private Pipeline pipeline;

  @Setup
  public void prepare(Blackhole sink) throws InterruptedException {
    Simulator patient = Simulator.builder().channels(CHANNELS).build();
    patient.read(samples, HOP_FRAMES);
    WindowOptions options =
        windows.equals("paper")
            ? WindowOptions.defaults().withPaperFeatures()
            : WindowOptions.defaults();
    Detector.Builder plain = Detector.builder(patient.signal()).detectNothing();
    detector =
        (windows.equals("none")
                ? plain
                : plain.windows(options, window -> sink.consume(window.rmsUv())))
            .build(event -> {});
    pipeline =
        Pipeline.builder(patient.signal())
            .detector(Detector.Builder::detectNothing)
            .windows(options, window -> delivered.lazySet(window.onsetFrame() + 1))
            .start();
    pipeline.put(samples, null, HOP_FRAMES);
  }

  @TearDown
  public void stop() {
    pipeline.close();
  }

  /** For one sample. With "none" it is the checks of the input alone. */
  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  @OutputTimeUnit(TimeUnit.NANOSECONDS)
  @OperationsPerInvocation(HOP_FRAMES * CHANNELS)
  public void cost() {
    detector.process(samples, HOP_FRAMES);
  }

  /**
   * From handing a pipeline a whole hop until its consumer has the first of the windows that this
   * completes.
   */
  @Benchmark
  @BenchmarkMode(Mode.SampleTime)
  @OutputTimeUnit(TimeUnit.MICROSECONDS)
  public void latency() throws InterruptedException {
    long before = delivered.get();
    pipeline.put(samples, null, HOP_FRAMES);
    while (delivered.get() == before) {
      Thread.onSpinWait();
    }
  }
}
