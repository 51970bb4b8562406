package dev.sharpwave.examples;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import dev.sharpwave.stream.Pipeline;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * Adds detection to a host that already pulls chunks with the upstream LSL binding, {@code
 * edu.ucsd.sccn.LSL}. With a real inlet the call is {@code run(signal, inlet::pull_chunk, () ->
 * running)}. The argument is how many seconds to run against a stand-in.
 */
public final class UpstreamBinding {
  /** The shape of {@code LSL.StreamInlet.pull_chunk}. */
  @FunctionalInterface
  interface PullChunk {
    /** Returns the number of values written, which is frames times channels. */
    int pull(float[] samples, double[] timestamps, double timeoutSeconds) throws Exception;
  }

  // Small, because pull_chunk waits until the arrays are full or its time is up.
  private static final int CHUNK_FRAMES = 20;

  private UpstreamBinding() {}

  /** The stream's samples must be in microvolts. */
  static void run(SignalSpec signal, PullChunk inlet, BooleanSupplier running) throws Exception {
    var samples = new float[CHUNK_FRAMES * signal.channelCount()];
    var timestamps = new double[CHUNK_FRAMES];
    try (var pipeline = Pipeline.builder(signal).subscribe(new Printer()).start()) {
      while (running.getAsBoolean()) {
        int values = inlet.pull(samples, timestamps, 0.05);
        pipeline.offer(samples, timestamps, values / signal.channelCount());
        // The arrays are still yours: record or draw them as before.
      }
    }
  }

  public static void main(String[] args) throws Exception {
    int seconds = args.length > 0 ? Integer.parseInt(args[0]) : 10;
    var patient = Simulator.builder().sampleRateHz(2000).channels(32).build();
    var sentFrames = new AtomicLong();
    PullChunk standIn =
        (samples, timestamps, timeoutSeconds) -> {
          TimeUnit.MILLISECONDS.sleep(10);
          patient.read(samples, CHUNK_FRAMES);
          Arrays.setAll(timestamps, frame -> sentFrames.getAndIncrement() / 2000.0);
          return samples.length;
        };
    run(patient.signal(), standIn, () -> sentFrames.get() < seconds * 2000L);
  }
}
