package dev.sharpwave.detect.internal.seizure;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.EventDetector;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.engine.RateNeed;
import dev.sharpwave.detect.internal.engine.Search;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.detect.internal.seizure.epoch.EpochVotes;
import dev.sharpwave.detect.internal.seizure.rhythm.RhythmFeatures;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.signal.SignalSpec;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Finds seizures: it describes each channel once a second, and judges all channels together.
 *
 * @param asInPaper whether to use only the features and the rule of Parikh et al. (2023)
 */
public record SeizureDetector(boolean asInPaper) implements EventDetector {
  /** So long does it take to learn a background. */
  public static final double WARM_UP_SECONDS = 12;

  /** A seizure that is out of sight for this long is closed, with its end not seen. */
  static final double LOST_SECONDS = 15;

  private static final double LEAST_RATE_HZ = 100;

  @Override
  public EventKind kind() {
    return EventKind.SEIZURE;
  }

  @Override
  public List<RateNeed> rateNeeds() {
    return List.of(new RateNeed("seizures", LEAST_RATE_HZ, 0.01));
  }

  @Override
  public boolean isPerChannel() {
    return false;
  }

  @Override
  public Search start(Plan plan, Seconds seconds, Consumer<Outgoing> out) {
    Optional<ModelContents> model = plan.scorers().model();
    SignalSpec channels = plan.channels();
    boolean wantsEpochs =
        model
            .map(each -> each.classifiers().get(ClassifierRole.confirming(kind()).key()))
            .filter(classifier -> areOfEpochs(classifier.featureNames()))
            .isPresent();
    return new SeizureSearch(
        channels,
        receiver ->
            asInPaper
                ? new EpochVotes(plan, true, receiver)
                : new Judges(plan, seconds, wantsEpochs, receiver),
        out);
  }

  /** The first test spares the usual model the time that it takes to list the epochs' features. */
  private static boolean areOfEpochs(List<String> features) {
    return features.stream().noneMatch(name -> name.startsWith(RhythmFeatures.ABOVE_RANGE))
        && EpochVotes.NAMES.containsAll(features);
  }
}
