package dev.sharpwave.detect.internal.hfo;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.EventDetector;
import dev.sharpwave.detect.internal.engine.EventMerger;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.engine.RateNeed;
import dev.sharpwave.detect.internal.engine.Search;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds HFOs as islands in a time-frequency map, and their beginnings in two bands' envelopes. */
public final class HfoDetector implements EventDetector {
  /**
   * The map's gate, in means of the background's power. Noise passes once or twice a second, and no
   * weaker summit is accepted.
   */
  static final float GATE_POWER = 8;

  /** A summit under this share of the highest of its column is that one's side lobe. */
  static final float SIDE_LOBE_SHARE = 1 / 1000f;

  /** The envelopes' gate for an early notice, in means of the background's power. */
  static final float ONSET_GATE_POWER = 10;

  /** A rise that has not looked like an HFO by then is left to the map. */
  static final int ONSET_TICKS = 6;

  /** About how long a burst takes to reach the envelopes' gate, filter delay included. */
  static final int ONSET_LAG_SAMPLES = AnalysisClock.samples(0.018);

  @Override
  public EventKind kind() {
    return EventKind.HFO;
  }

  @Override
  public List<RateNeed> rateNeeds() {
    return List.of(RateNeed.of("HFOs", Band.RIPPLE), RateNeed.of("fast ripples", Band.FAST_RIPPLE));
  }

  /** An HFO's subtype says whether it rides on a spike. */
  @Override
  public Set<EventKind> dependsOn() {
    return Set.of(EventKind.SPIKE);
  }

  @Override
  public Search start(Plan plan, Seconds seconds, Consumer<Outgoing> out) {
    Band highest = Band.highestAt(plan.channels().sampleRateHz());
    return tile -> {
      EventMerger merger = tile.merger(kind());
      merger.nameOverlaps(tile.merger(EventKind.SPIKE), Band.SPIKE);
      return List.of(
          new HfoScanner(tile, highest, merger), new OnsetScanner(tile, highest, merger));
    };
  }
}
