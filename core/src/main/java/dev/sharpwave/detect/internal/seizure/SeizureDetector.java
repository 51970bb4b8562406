package dev.sharpwave.detect.internal.seizure;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.EventDetector;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.engine.RateNeed;
import dev.sharpwave.detect.internal.engine.Search;
import dev.sharpwave.detect.internal.notice.Outgoing;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds seizures: it describes each channel once a second, and judges all channels together.
 *
 * @param asInPaper whether to use only the features and the rule of Parikh et al. (2023)
 */
public record SeizureDetector(boolean asInPaper) implements EventDetector {
  /** A seizure is judged on the mean vote of so many epochs, a second apart. */
  static final int SMOOTHED_EPOCHS = 3;

  /** The paper's epochs of 5 s overlap by one. */
  static final int PAPER_HOP_SECONDS = 4;

  /** A seizure goes on while the vote is above this share of the threshold. */
  static final float GOING_ON_SHARE = 0.6f;

  /** A seizure is over once its votes have been low for so long. */
  static final double CLOSE_SECONDS = 15;

  /** The 10 s that make a discharge a seizure, and the 4 by which votes linger. */
  static final double SHORTEST_SECONDS = 14;

  /** A longer one is closed, and goes on as another, so that it is reported while it lasts. */
  static final double LONGEST_SECONDS = 600;

  /** By about this much the votes lag the signal. */
  static final double LAG_SECONDS = 3;

  /** The onset is put at most this long before the first notice. */
  static final double EARLIEST_SECONDS = 12;

  /** After a break this long, a channel may be another, and learns its background anew. */
  static final int RESTART_SECONDS = 30;

  @Override
  public EventKind kind() {
    return EventKind.SEIZURE;
  }

  @Override
  public List<RateNeed> rateNeeds() {
    return List.of(new RateNeed("seizures", EpochSignal.RATE_HZ, 0.01));
  }

  @Override
  public boolean isPerChannel() {
    return false;
  }

  @Override
  public Search start(Plan plan, Consumer<Outgoing> out) {
    return new SeizureTracker(plan, asInPaper, out);
  }
}
