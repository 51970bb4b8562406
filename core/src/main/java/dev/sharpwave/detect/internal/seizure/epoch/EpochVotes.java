package dev.sharpwave.detect.internal.seizure.epoch;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.engine.TileContext;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.seizure.vote.AlarmRule;
import dev.sharpwave.detect.internal.seizure.vote.MeanVoteRule;
import dev.sharpwave.detect.internal.seizure.vote.SeizureVotes;
import java.util.List;
import java.util.function.IntConsumer;

/** Votes on the features of 5 s epochs, pooled over the channels. */
public final class EpochVotes implements SeizureVotes {
  /** The names of all the features that a classifier may ask for. */
  public static final List<String> NAMES = new EpochPool(new Epochs(1).names()).names();

  /** The paper's epochs of 5 s overlap by one. */
  private static final int PAPER_HOP_SECONDS = 4;

  private static final int SMOOTHED_EPOCHS = 3;

  private final Receiver receiver;
  private final List<String> labels;
  private final Epochs epochs;
  private final EpochPool pool;
  private final Scorer scorer;
  private final int hopSeconds;
  private final double rateHz;
  private long nextEpoch;

  /** With {@code asInPaper}, only the paper's features are offered, and each epoch stands alone. */
  public EpochVotes(Plan plan, boolean asInPaper, Receiver receiver) {
    this.receiver = receiver;
    rateHz = plan.channels().sampleRateHz();
    labels = plan.channels().labels();
    epochs = new Epochs(labels.size());
    pool = new EpochPool(epochs.names());
    hopSeconds = asInPaper ? PAPER_HOP_SECONDS : 1;
    List<String> offered = asInPaper ? NAMES.subList(0, EpochFeatures.PAPERS) : NAMES;
    scorer = plan.scorers().scorer(ClassifierRole.confirming(EventKind.SEIZURE), offered);
  }

  @Override
  public List<Scanner> scanners(TileContext tile) {
    return List.of(new EpochScanner(tile, epochs));
  }

  @Override
  public AlarmRule rule() {
    return new MeanVoteRule(hopSeconds > 1 ? 1 : SMOOTHED_EPOCHS, scorer::threshold, rateHz);
  }

  @Override
  public void continueFrom(SeizureVotes earlier) {
    if (earlier instanceof EpochVotes votes) {
      for (int channel = 0; channel < labels.size(); channel++) {
        int before = votes.labels.indexOf(labels.get(channel));
        epochs.lanes[channel] = before < 0 ? epochs.lanes[channel] : votes.epochs.lanes[before];
      }
    }
  }

  @Override
  public void catchUp() {
    catchUp(Long.MAX_VALUE);
  }

  /** The same for the epochs that ended before an analysis sample. */
  public void catchUp(long beforeSample) {
    for (;
        nextEpoch < epochs.count() && epochs.at(nextEpoch).analysisSample < beforeSample;
        nextEpoch++) {
      Epochs.Epoch epoch = epochs.at(nextEpoch);
      if (nextEpoch % hopSeconds == 0) {
        float vote =
            pool.pool(epoch) == 0
                ? Float.NaN
                : scorer.vote(
                    pool.features(), pool.leader(), epoch.newestFrame / rateHz, Float.NaN);
        receiver.onSecond(vote, epoch.newestFrame, epoch.analysisSample);
      }
    }
  }

  @Override
  public void listInvolved(int withinSeconds, IntConsumer channels) {
    pool.listLeaders(channels);
  }

  @Override
  public void lostInSeizure(long frame) {
    epochs.lostInSeizureAtFrame = frame;
  }
}
