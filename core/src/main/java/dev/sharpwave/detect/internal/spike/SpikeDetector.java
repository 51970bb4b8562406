package dev.sharpwave.detect.internal.spike;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.EventDetector;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.engine.RateNeed;
import dev.sharpwave.detect.internal.engine.Search;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.feature.internal.AnalysisClock;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds spikes: wavelets gate them, and a forest judges their shape. */
public final class SpikeDetector implements EventDetector {
  /** Such a rate carries 48 Hz, above which the wavelets see little. */
  private static final double LEAST_RATE_HZ = 120;

  /** The gate, in means of the background's power: 4.7 standard deviations. */
  static final float GATE_POWER = 22;

  /**
   * With a model that has no early classifier, a peak this strong gets its provisional notice
   * without waiting for what follows it.
   */
  static final float EARLY_NOTICE_POWER = 64;

  /** Only the strongest peak within 50 ms is a candidate, since one spike has several phases. */
  static final int PEAK_REACH_TICKS = 15;

  /** An early notice waits just long enough to know that the peak has passed. */
  static final int EARLY_PEAK_REACH_TICKS = 2;

  /** About how long a spike takes to rise, which dates the onset in an early notice. */
  static final int RISE_SAMPLES = AnalysisClock.samples(0.025);

  @Override
  public EventKind kind() {
    return EventKind.SPIKE;
  }

  @Override
  public List<RateNeed> rateNeeds() {
    return List.of(new RateNeed("spikes", LEAST_RATE_HZ, 0));
  }

  /** The review spares the discharges of a periodic run. */
  @Override
  public Set<EventKind> dependsOn() {
    return Set.of(EventKind.PERIODIC);
  }

  @Override
  public boolean cancelsInPairs() {
    return true;
  }

  @Override
  public Search start(Plan plan, Seconds seconds, Consumer<Outgoing> out) {
    return new SpikeSearch(plan);
  }
}
