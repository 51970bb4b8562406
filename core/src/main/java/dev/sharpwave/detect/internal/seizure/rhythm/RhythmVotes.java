package dev.sharpwave.detect.internal.seizure.rhythm;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.detect.internal.seizure.vote.AlarmRule;
import dev.sharpwave.detect.internal.seizure.vote.EvidenceRule;
import dev.sharpwave.detect.internal.seizure.vote.SeizureVotes;
import java.util.function.IntConsumer;

/** Votes on each second's {@link RhythmFeatures}. */
public final class RhythmVotes implements SeizureVotes {
  private final double rateHz;
  private final Receiver receiver;
  private final RhythmFeatures features;
  private final Scorer scorer;

  public RhythmVotes(Plan plan, Seconds seconds, Receiver receiver) {
    this.receiver = receiver;
    rateHz = plan.channels().sampleRateHz();
    features = new RhythmFeatures(seconds, plan.channels().labels(), this::vote);
    scorer = plan.scorers().scorer(ClassifierRole.confirming(EventKind.SEIZURE), features.names());
  }

  private void vote(RhythmFeatures.Finding finding, long frame, long analysisSample) {
    float vote =
        switch (finding) {
          case NOTHING -> Float.NaN;
          case BLINKS -> 0;
          case DESCRIBED ->
              scorer.vote(features.values(), features.leadingChannel(), frame / rateHz, Float.NaN);
        };
    receiver.onSecond(vote, frame, analysisSample);
  }

  /** Takes over what an earlier search of the same electrodes has learned. */
  public void takeBackgrounds(RhythmVotes earlier) {
    features.takeBackgrounds(earlier.features);
  }

  @Override
  public AlarmRule rule() {
    return new EvidenceRule(scorer::threshold, rateHz);
  }

  @Override
  public void holdBackground(boolean hold) {
    features.holdBackground(hold);
  }

  @Override
  public void listInvolved(int withinSeconds, IntConsumer channels) {
    features.listInvolved(withinSeconds, channels);
  }
}
