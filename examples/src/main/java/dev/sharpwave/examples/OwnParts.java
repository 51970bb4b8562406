package dev.sharpwave.examples;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Stage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import dev.sharpwave.stream.Pipeline;
import dev.sharpwave.stream.Source;
import java.time.Duration;
import java.util.List;

/** Runs a pipeline on a source, a stage, a feature and a classifier of your own. */
public final class OwnParts {
  private OwnParts() {}

  public static void main(String[] args) throws InterruptedException {
    Source source = Amplifier::new;
    try (var pipeline =
        Pipeline.builder(source)
            .detect(EventKind.SPIKE)
            .detector(
                detector ->
                    detector
                        .stage(OwnParts::millivoltsToMicrovolts)
                        .feature("peak_uv", OwnParts::peak)
                        .classifier(
                            EventKind.SPIKE,
                            List.of("peak_uv"),
                            features -> features[0] > 100 ? 1 : 0))
            .subscribe(System.out::println)
            .start()) {
      pipeline.awaitClosed(Duration.ofMinutes(1));
    }
  }

  private static Stage millivoltsToMicrovolts(SignalSpec signal) {
    return (samples, frames) -> {
      for (int i = 0; i < frames * signal.channelCount(); i++) {
        samples[i] *= 1000;
      }
    };
  }

  private static float peak(float[] microvolts, double sampleRateHz) {
    float peak = 0;
    for (float sample : microvolts) {
      peak = Math.max(peak, Math.abs(sample));
    }
    return peak;
  }

  /** Stands in for a driver that gives 20 s of millivolts. */
  private static final class Amplifier implements Source.Connection {
    private final Simulator patient = Simulator.builder().build();
    private int framesLeft = 40_000;

    @Override
    public SignalSpec signal() {
      return patient.signal();
    }

    @Override
    public int read(float[] samples, double[] timestamps, Duration timeout) {
      int frames = Math.min(framesLeft, timestamps.length);
      if (frames == 0) {
        return END;
      }
      patient.read(samples, frames);
      for (int i = 0; i < frames * signal().channelCount(); i++) {
        samples[i] /= 1000;
      }
      framesLeft -= frames;
      return frames;
    }
  }
}
