package dev.sharpwave.detect.internal.seizure.rhythm;

import dev.sharpwave.detect.internal.second.PairMeasures;
import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.feature.internal.FeatureVector;
import dev.sharpwave.signal.internal.LocalPairs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Describes each second by the two pairs of channels that look most like a seizure and share no
 * electrode, since a seizure has a field and a bad electrode has none. So the features mean the
 * same in any montage.
 */
public final class RhythmFeatures implements Seconds.Reader {
  /** What a second showed. */
  public enum Finding {
    /** No pair could be searched. */
    NOTHING,
    /** The leading pairs are a copy of the eyes', and are not described. */
    BLINKS,
    /** The {@link #values} describe it. */
    DESCRIBED
  }

  /** Takes each second, while no tile runs. */
  public interface Receiver {
    void onSecond(Finding finding, long frame, long analysisSample);
  }

  /** With 3 or 8 after it, the feature that says how far a band is above all that it has been. */
  public static final String ABOVE_RANGE = "highest_above_range";

  /** Leading pairs that are so much a copy of the eyes' show blinks. */
  private static final float BLINKS_SHARE = 0.6f;

  /**
   * A pair is involved once it has risen for so long, to a quarter of the leader's rise in power.
   */
  private static final int INVOLVED_SECONDS = 3;

  private static final float INVOLVED_BELOW_LEADER = 2;

  private final Seconds seconds;
  private final Receiver receiver;
  private final @Nullable WatchedPair[] byIndex;
  private final List<WatchedPair> pairs;
  private final boolean onScalp;
  private final boolean onlyScalp;

  private final List<WatchedPair> usable = new ArrayList<>();

  private final List<WatchedPair> leaders = new ArrayList<>(2);
  private final GainSteps gainSteps = new GainSteps();
  private final CycleFeatures cycles = new CycleFeatures();
  private final FieldFeatures field;
  private final FeatureVector ofPair = new FeatureVector();
  private final FeatureVector ofAll = new FeatureVector();
  private final List<String> names = new ArrayList<>();
  private final float[] features;

  private List<PatternFeatures> patterns = List.of();
  private boolean holding;

  /** Begins to read the seconds of channels with these labels. */
  public RhythmFeatures(Seconds seconds, List<String> labels, Receiver receiver) {
    this.seconds = seconds;
    this.receiver = receiver;
    // Beside the scalp's pairs, others would take their votes: idle inputs most of all.
    onlyScalp =
        seconds.pairs().stream().filter(pair -> pair.place() == LocalPairs.Place.SCALP).count() > 1;
    byIndex = new WatchedPair[seconds.pairs().size()];
    for (int i = 0; i < byIndex.length; i++) {
      LocalPairs.Pair pair = seconds.pairs().get(i);
      if (!onlyScalp || pair.place() != LocalPairs.Place.UNKNOWN) {
        byIndex[i] = new WatchedPair(pair, labels);
      }
    }
    pairs = Arrays.stream(byIndex).filter(Objects::nonNull).toList();
    onScalp = !pairs.stream().allMatch(WatchedPair::isInside);

    field = new FieldFeatures(pairs.size());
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
    seconds.add(this);
  }

  public List<String> names() {
    return List.copyOf(names);
  }

  /** The features of the last second that was described. */
  public float[] values() {
    return features;
  }

  /** From now on, also describes each second as lasting patterns, outside and inside the skull. */
  public List<PatternFeatures> patterns() {
    patterns =
        pairs.stream().collect(Collectors.partitioningBy(WatchedPair::isInside)).values().stream()
            .filter(some -> !some.isEmpty())
            .map(PatternFeatures::new)
            .toList();
    return patterns;
  }

  /** Whether the pairs may lie on the scalp. */
  public boolean isOnScalp() {
    return onScalp;
  }

  /** A channel of the pair that led in that second. */
  public int leadingChannel() {
    return leaders.get(0).channels.plus();
  }

  /** Takes over what an earlier search of the same electrodes has learned. */
  public void takeBackgrounds(RhythmFeatures earlier) {
    Map<List<String>, PairHistory> histories = new HashMap<>();
    earlier.pairs.forEach(pair -> histories.put(pair.electrodes, pair.history));
    for (WatchedPair pair : pairs) {
      pair.history = Objects.requireNonNullElse(histories.remove(pair.electrodes), pair.history);
    }
  }

  public void holdBackground(boolean hold) {
    for (int i = 0; hold && !holding && i < pairs.size(); i++) {
      pairs.get(i).history.background.forgetNewest();
    }
    holding = hold;
  }

  @Override
  public void onPair(int index, PairMeasures measures) {
    if (index == 0) {
      usable.clear();
    }
    WatchedPair pair = byIndex[index];
    if (pair != null) {
      pair.advance(measures, !holding);
      if (pair.isSound && pair.history.background.isKnown() && !(onlyScalp && pair.isInside())) {
        usable.add(pair);
      }
    }
  }

  @Override
  public void onSecond(long frame, long analysisSample) {
    for (int i = 0; i < patterns.size(); i++) {
      patterns.get(i).describe(seconds);
    }
    receiver.onSecond(usable.isEmpty() ? Finding.NOTHING : describe(), frame, analysisSample);
  }

  private Finding describe() {
    gainSteps.advance(usable);

    WatchedPair.chooseLeaders(usable, pair -> pair.strength, leaders);
    field.advance(seconds, usable, leaders);
    cycles.advance(seconds, leaders);
    if (field.eyeShare() >= BLINKS_SHARE) {
      return Finding.BLINKS;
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
    return Finding.DESCRIBED;
  }

  private void putShared(List<WatchedPair> all, List<WatchedPair> leading) {
    field.put(all, leading, ofAll);
    cycles.put(leading, ofAll);
    gainSteps.put(leading, ofAll);
  }

  public void listInvolved(int withinSeconds, IntConsumer channels) {
    float least = rise(leaders.get(0)) - INVOLVED_BELOW_LEADER;
    for (int risen = Math.max(INVOLVED_SECONDS, withinSeconds);
        risen >= INVOLVED_SECONDS;
        risen--) {
      // Of pairs that rose together, the leaders come first.
      for (int i = -leaders.size(); i < usable.size(); i++) {
        WatchedPair pair = i < 0 ? leaders.get(leaders.size() + i) : usable.get(i);
        if (pair.history.risenSeconds >= risen && rise(pair) >= least) {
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
