package dev.sharpwave.cli.internal.live;

import dev.sharpwave.io.Mark;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import java.util.List;

/**
 * The demo's signal. A simulator remembers every event, so a demo with no end plays one lap over
 * and over. For one thread.
 */
final class DemoPatient {
  private final Simulator.Builder settings;
  private final Simulator firstLap;
  private final long lapFrames;
  private Simulator lap;
  private long framesInLap;

  DemoPatient(Simulator.Builder settings, double lapSeconds) {
    this.settings = settings;
    firstLap = settings.build();
    lap = firstLap;
    lapFrames = Math.round(lapSeconds * firstLap.signal().sampleRateHz());
  }

  SignalSpec signal() {
    return firstLap.signal();
  }

  /** Reads up to {@code mostFrames}, and returns how many. */
  int read(float[] samples, int mostFrames) {
    if (framesInLap == lapFrames) {
      lap = settings.build();
      framesInLap = 0;
    }
    int frames = (int) Math.min(mostFrames, lapFrames - framesInLap);
    lap.read(samples, frames);
    framesInLap += frames;
    return frames;
  }

  /** The events of the first lap that have begun. */
  List<Mark> truth() {
    return firstLap.truth();
  }
}
