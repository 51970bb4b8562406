package dev.sharpwave.bench;

import dev.sharpwave.detect.internal.hfo.WhitenedMap;
import dev.sharpwave.detect.internal.spike.SpikeFilters;
import dev.sharpwave.dsp.internal.BandPass;
import dev.sharpwave.dsp.internal.LearningRates;
import dev.sharpwave.dsp.internal.MainsNotch;
import dev.sharpwave.dsp.internal.Resampler;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.feature.internal.Envelope;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Each stage that runs on every sample, over 10 ms of 256 channels at 2 kHz. Times are for one
 * recorded sample, so they add up. These stages cost the same whatever the signal holds.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(DetectorStageBenchmark.FRAMES * DetectorStageBenchmark.LANES)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class DetectorStageBenchmark {
  static final int LANES = 256;
  static final int FRAMES = 20;
  private static final int RATE_HZ = 2000;
  private static final int DEPTH = 128;

  private final Rows noise = new Rows(DEPTH, LANES);
  private final float[] out = new float[LANES];
  private final LearningRates learning = new LearningRates(LANES);
  private final Resampler resampler =
      new Resampler(RATE_HZ, AnalysisClock.RATE_HZ, 600, 7.0 / AnalysisClock.RATE_HZ, 1);
  private final MainsNotch[] notches = {
    new MainsNotch(24, true, LANES), new MainsNotch(20, true, LANES)
  };
  private final SpikeFilters spikes = new SpikeFilters(noise, learning, LANES);
  private final WhitenedMap map = new WhitenedMap(noise, 500, learning, LANES);
  private final Envelope[] envelopes = {
    new Envelope(Band.RIPPLE, AnalysisClock.RATE_HZ, 5, 8, learning, LANES),
    new Envelope(Band.FAST_RIPPLE, AnalysisClock.RATE_HZ, 3, 8, learning, LANES)
  };
  private final BandPass[] paperBands = {
    new BandPass(30, 70, 4, RATE_HZ, LANES), new BandPass(80, 500, 4, RATE_HZ, LANES)
  };
  private long sample;

  @Setup
  public void prepare() {
    var random = new Random(1);
    for (int row = 0; row < DEPTH; row++) {
      for (int lane = 0; lane < LANES; lane++) {
        noise.at(row)[lane] = (float) random.nextGaussian();
      }
    }
    boolean[] live = new boolean[LANES];
    Arrays.fill(live, true);
    for (int update = 0; update < 10 * LearningRates.UPDATES_PER_SECOND; update++) {
      learning.advance(live);
      map.add(update);
    }
  }

  /** The floor: only the paper's two band-pass filters. */
  @Benchmark
  public float[] floor() {
    for (int i = 0; i < FRAMES; i++, sample++) {
      for (BandPass band : paperBands) {
        band.step(noise.at(sample), out);
      }
    }
    return out;
  }

  @Benchmark
  public float[] resampler() {
    for (int i = 0; i < AnalysisClock.HOP; i++) {
      resampler.take(noise, out);
    }
    return out;
  }

  @Benchmark
  public float[] notches() {
    for (int i = 0; i < AnalysisClock.HOP; i++) {
      System.arraycopy(noise.at(sample++), 0, out, 0, LANES);
      for (MainsNotch notch : notches) {
        notch.step(out);
      }
    }
    return out;
  }

  @Benchmark
  public void spikePath() {
    for (int i = 0; i < AnalysisClock.HOP; i++) {
      spikes.step(sample++);
    }
  }

  @Benchmark
  public void whitenedMap() {
    map.add(sample++);
  }

  @Benchmark
  public void onsetEnvelopes() {
    for (int i = 0; i < AnalysisClock.HOP; i++, sample++) {
      for (Envelope envelope : envelopes) {
        envelope.step(noise.at(sample));
        if (sample % AnalysisClock.TICK == 0) {
          envelope.measure(sample / AnalysisClock.TICK);
        }
      }
    }
  }
}
