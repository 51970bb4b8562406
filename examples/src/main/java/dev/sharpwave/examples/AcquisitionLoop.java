package dev.sharpwave.examples;

import static dev.sharpwave.detect.EventKind.HFO;
import static dev.sharpwave.detect.EventKind.SPIKE;

import dev.sharpwave.simulate.Simulator;
import dev.sharpwave.stream.Pipeline;
import java.util.concurrent.TimeUnit;

/** Feeds a pipeline from your own acquisition loop. The argument is how many seconds to run. */
public final class AcquisitionLoop {
  private static final int CHUNK_FRAMES = 20; // 10 ms at 2000 Hz

  private AcquisitionLoop() {}

  public static void main(String[] args) throws InterruptedException {
    int seconds = args.length > 0 ? Integer.parseInt(args[0]) : 10;
    var amplifier = Simulator.builder().sampleRateHz(2000).channels(32).build();
    var samples = new float[CHUNK_FRAMES * amplifier.signal().channelCount()];

    try (var pipeline = Pipeline.builder(amplifier.signal()).detect(SPIKE, HFO).start()) {
      pipeline.subscribe(new Printer());
      for (int chunk = 0; chunk < seconds * 100; chunk++) {
        TimeUnit.MILLISECONDS.sleep(10); // Your driver waits for the hardware here.
        amplifier.read(samples, CHUNK_FRAMES);
        // Never waits. If it must refuse the chunk, the subscriber is told of the gap.
        pipeline.offer(samples, CHUNK_FRAMES);
      }
    }
  }
}
