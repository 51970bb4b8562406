package dev.sharpwave.bench;

import dev.sharpwave.detect.internal.bank.BankDesign;
import dev.sharpwave.detect.internal.bank.SignalBank;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.kernel.internal.VectorModule;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.simulate.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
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
import org.openjdk.jmh.annotations.Warmup;

/**
 * Each stage of the signal bank, for one sample of 64 channels at 2 kHz. A stage runs with those
 * that it reads, so its own cost is what it adds: the notch to the resampler, the ticks and the HFO
 * stages to the notch, and the wavelets and the spike band to the ticks.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(BankBenchmark.FRAMES * BankBenchmark.CHANNELS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class BankBenchmark {
  static final int CHANNELS = 64;
  static final int FRAMES = 1000;

  @Param({"input", "resampler", "notch", "ticks", "wavelets", "spike_band", "hfo_bands", "map"})
  String stage;

  private final float[] samples = new float[FRAMES * CHANNELS];
  private final boolean[] live = new boolean[CHANNELS];
  private final LongConsumer planner = this::plan;
  private SignalBank bank;

  @Setup
  public void prepare() {
    Simulator.builder().channels(CHANNELS).build().read(samples, FRAMES);
    Arrays.fill(live, true);
    var design = new BankDesign(2000, stage.equals("resampler") ? Mains.OFF : Mains.AUTO);
    bank = new SignalBank(design, CHANNELS);
    switch (stage) {
      case "resampler", "notch" -> bank.slope();
      case "ticks" -> bank.ticks();
      case "wavelets" -> bank.wavelets();
      case "spike_band" -> bank.envelope(Band.SPIKE);
      case "hfo_bands" -> List.of(Band.RIPPLE, Band.FAST_RIPPLE).forEach(bank::envelope);
      case "map" -> bank.map();
      default -> {}
    }
  }

  @Benchmark
  @Fork(1)
  public void plain() {
    run();
  }

  @Benchmark
  @Fork(
      value = 1,
      jvmArgsAppend = {
        "--add-modules=" + VectorModule.NAME,
        "-XX:CompileCommand=dontinline,*.VectorKernels::*"
      })
  public void vector() {
    run();
  }

  private void run() {

    for (int done = 0, count; done < FRAMES; done += count) {
      count = bank.room(FRAMES - done);
      bank.input().push(samples, done * CHANNELS, CHANNELS, count);
      for (long end; (end = bank.readyTicks()) > bank.tickCount(); ) {
        bank.advance(end, planner);
        bank.endRoundIfDue();
      }
    }
  }

  private void plan(long hop) {
    bank.learning().plan(hop, live);
  }
}
