package dev.sharpwave.detect.internal.seizure.rhythm;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.BlockContext;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.seizure.vote.AlarmRule;
import dev.sharpwave.detect.internal.seizure.vote.EvidenceRule;
import dev.sharpwave.detect.internal.seizure.vote.SeizureVotes;
import dev.sharpwave.feature.internal.FeatureVector;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.LocalPairs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;

/**
 * Votes on the two pairs of channels that look most like a seizure and share no electrode, since a
 * seizure has a field and a bad electrode has none. So one model serves any montage.
 */
public final class RhythmVotes implements SeizureVotes {
  /** With 3 or 8 after it, the feature that says how far a band is above all that it has been. */
  public static final String ABOVE_RANGE = "highest_above_range";

  /** Leading pairs that are so much a copy of the eyes' show blinks, and are not voted on. */
  private static final float BLINKS_SHARE = 0.6f;

  /** The pairs take turns, or one chunk in each second would wait for all of them. */
  private static final int MOST_TURNS = 16;

  private static final int FEWEST_PAIRS_PER_TURN = 16;

  /**
   * A pair is involved once it has risen for so long, to a quarter of the leader's rise in power.
   */
  private static final int INVOLVED_SECONDS = 3;

  private static final float INVOLVED_BELOW_LEADER = 2;

  private final double rateHz;
  private final SlowWaves waves;
  private final List<WatchedPair> pairs;
  private final int turns;
  private final List<WatchedPair> usable;
  private final List<WatchedPair> leaders = new ArrayList<>(2);
  private final WindowMeasures meter = new WindowMeasures();
  private final float[] window = new float[WindowMeasures.WINDOW_SAMPLES];
  private final GainSteps gainSteps = new GainSteps();
  private final CycleFeatures cycles = new CycleFeatures();
  private final FieldFeatures field;
  private final FeatureVector ofPair = new FeatureVector();
  private final FeatureVector ofAll = new FeatureVector();
  private final List<String> names = new ArrayList<>();
  private final float[] features;
  private final Scorer scorer;
  private long end = SlowWaves.RATE_HZ;
  private int turn;
  private boolean holding;

  public RhythmVotes(Plan plan) {
    SignalSpec channels = plan.channels();
    rateHz = channels.sampleRateHz();
    waves = new SlowWaves(channels.channelCount());
    pairs =
        LocalPairs.of(channels.labels()).stream()
            .map(pair -> new WatchedPair(pair, channels.labels()))
            .toList();
    turns = Math.min(MOST_TURNS, 1 + pairs.size() / FEWEST_PAIRS_PER_TURN);
    usable = new ArrayList<>(pairs.size());
    field = new FieldFeatures(pairs.size(), meter);
    List<WatchedPair> one = pairs.subList(0, 1);
    ofPair.shapeBy(() -> PairFeatures.put(one.get(0).history, ofPair));
    ofAll.shapeBy(() -> putShared(one, one));
    names.addAll(ofPair.names());
    ofPair
        .names()
        .subList(0, PairFeatures.COMPARED_BETWEEN_PAIRS)
        .forEach(name -> names.add("unequal_" + name));
    names.addAll(ofAll.names());
    features = new float[names.size()];
    scorer =
        plan.scorers().scorer(ClassifierRole.confirming(EventKind.SEIZURE), List.copyOf(names));
  }

  /** Takes over what an earlier search of the same electrodes has learned. */
  public void takeBackgrounds(RhythmVotes earlier) {
    Map<List<String>, PairHistory> histories = new HashMap<>();
    earlier.pairs.forEach(pair -> histories.put(pair.electrodes, pair.history));
    for (WatchedPair pair : pairs) {
      pair.history = Objects.requireNonNullElse(histories.remove(pair.electrodes), pair.history);
    }
  }

  @Override
  public Scanner scanner(BlockContext block) {
    return waves.scanner(block);
  }

  @Override
  public AlarmRule rule() {
    return new EvidenceRule(scorer::threshold, rateHz);
  }

  @Override
  public void holdBackground(boolean hold) {
    for (int i = 0; hold && !holding && i < pairs.size(); i++) {
      pairs.get(i).history.background.forgetNewest();
    }
    holding = hold;
  }

  @Override
  public void catchUp(Receiver receiver) {
    while (end + turn <= waves.count()) {
      if (turn == 0) {
        usable.clear();
      }
      for (int i = turn * pairs.size() / turns; i < (turn + 1) * pairs.size() / turns; i++) {
        if (pairs.get(i).advance(waves, end, meter, window, !holding)) {
          usable.add(pairs.get(i));
        }
      }
      if (++turn == turns) {
        long newest = end + turns - 2;
        long frame = waves.frameAt(newest);
        receiver.onSecond(
            usable.isEmpty() ? Float.NaN : vote(frame), frame, waves.analysisSampleAt(newest));
        turn = 0;
        end += SlowWaves.RATE_HZ;
      }
    }
  }

  private float vote(long frame) {
    gainSteps.advance(usable);
    leaders.clear();
    addLeader();
    addLeader();
    field.advance(waves, end, usable, leaders);
    cycles.advance(waves, end, leaders);
    if (field.eyeShare() >= BLINKS_SHARE) {
      return 0;
    }
    PairFeatures.put(leaders.get(0).history, ofPair);
    float[] values = ofPair.finish();
    System.arraycopy(values, 0, features, 0, values.length);
    PairFeatures.put(leaders.get(leaders.size() - 1).history, ofPair);
    values = ofPair.finish();
    for (int i = 0; i < values.length; i++) {
      if (i < PairFeatures.COMPARED_BETWEEN_PAIRS) {
        features[values.length + i] = Math.abs(features[i] - values[i]);
      }
      features[i] = (features[i] + values[i]) / 2;
    }
    putShared(usable, leaders);
    values = ofAll.finish();
    System.arraycopy(values, 0, features, features.length - values.length, values.length);
    return scorer.vote(features, leaders.get(0).channels.plus(), frame / rateHz, Float.NaN);
  }

  private void putShared(List<WatchedPair> all, List<WatchedPair> leading) {
    field.put(all, leading, ofAll);
    cycles.put(leading, ofAll);
    gainSteps.put(leading, ofAll);
  }

  /** Adds the strongest pair apart from the first leader. One by the eyes is the last resort. */
  private void addLeader() {
    WatchedPair best = null;
    for (int i = 0; i < usable.size(); i++) {
      WatchedPair pair = usable.get(i);
      boolean better =
          best == null
              || (best.isNearEyes == pair.isNearEyes
                  ? pair.strength > best.strength
                  : best.isNearEyes);
      if (better && (leaders.isEmpty() || !pair.sharesElectrodeWith(leaders.get(0)))) {
        best = pair;
      }
    }
    if (best != null) {
      leaders.add(best);
    }
  }

  @Override
  public void listInvolved(int withinSeconds, IntConsumer channels) {
    float least = rise(leaders.get(0)) - INVOLVED_BELOW_LEADER;
    for (int seconds = Math.max(INVOLVED_SECONDS, withinSeconds);
        seconds >= INVOLVED_SECONDS;
        seconds--) {
      // Of pairs that rose together, the leaders come first.
      for (int i = -leaders.size(); i < usable.size(); i++) {
        WatchedPair pair = i < 0 ? leaders.get(leaders.size() + i) : usable.get(i);
        if (pair.history.risenSeconds >= seconds && rise(pair) >= least) {
          pair.list(channels);
        }
      }
    }
    leaders.get(0).list(channels);
  }

  private static float rise(WatchedPair pair) {
    return PairHistory.highestRise(pair.history.recent, pair.history.background.median);
  }
}
