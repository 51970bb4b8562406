package dev.sharpwave.detect.internal.paper;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.EventDetector;
import dev.sharpwave.detect.internal.engine.EventMerger;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.engine.RateNeed;
import dev.sharpwave.detect.internal.engine.Search;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.feature.internal.Band;
import java.util.List;
import java.util.function.Consumer;

/**
 * Takes the place of the spike or the HFO detector, with the method of Chaibi et al. (2023).
 *
 * @param hopSamples from one window to the next
 */
public record PaperDetector(EventDetector replaced, int hopSamples) implements EventDetector {
  @Override
  public EventKind kind() {
    return replaced.kind();
  }

  @Override
  public List<RateNeed> rateNeeds() {
    return kind() == EventKind.SPIKE
        ? List.of(RateNeed.of("spikes", Band.SPIKE))
        : replaced.rateNeeds();
  }

  @Override
  public Search start(Plan plan, Seconds seconds, Consumer<Outgoing> out) {
    Band highest = Band.highestAt(plan.channels().sampleRateHz());
    return tile -> {
      EventMerger merger = tile.merger(kind());
      if (kind() == EventKind.SPIKE) {
        return List.of(new PaperScanner(tile, Band.SPIKE, Band.SPIKE, hopSamples, merger));
      }
      merger.nameOverlaps(tile.merger(EventKind.SPIKE), Band.SPIKE);
      return List.of(new PaperScanner(tile, Band.RIPPLE, highest, hopSamples, merger));
    };
  }
}
