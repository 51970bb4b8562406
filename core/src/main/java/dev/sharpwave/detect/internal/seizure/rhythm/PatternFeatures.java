package dev.sharpwave.detect.internal.seizure.rhythm;

import dev.sharpwave.detect.internal.second.PairMeasures;
import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.dsp.internal.Quantiles;
import dev.sharpwave.feature.internal.FeatureVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Describes a lasting pattern as it is, by the two pairs that have shown it best. It needs no
 * normal stretch before it, and none of its features depends on the gain.
 */
public final class PatternFeatures {
  private final List<WatchedPair> leaders = new ArrayList<>(2);
  private final FeatureVector ofPair = new FeatureVector();
  private final FeatureVector ofAll = new FeatureVector();
  private final CycleFeatures cycles = new CycleFeatures();
  private final FieldFeatures field;
  private final List<String> names;
  private final float[] features;
  private final float[] spare;
  private final List<WatchedPair> pairs;
  private final List<WatchedPair> usable = new ArrayList<>();

  /** For pairs that all lie inside the skull, or of which none is known to. */
  PatternFeatures(List<WatchedPair> pairs) {
    this.pairs = pairs;
    spare = new float[pairs.size()];
    field = new FieldFeatures(pairs.size());
    leaders.add(pairs.get(0));
    ofPair.shapeBy(() -> pairs.get(0).history.pattern.put(ofPair));
    ofAll.shapeBy(() -> putShared(leaders));
    names = Stream.concat(ofPair.names().stream(), ofAll.names().stream()).toList();
    features = new float[names.size()];
  }

  public List<String> names() {
    return names;
  }

  /** The features of the last second that could be searched. */
  public float[] values() {
    return features;
  }

  /** Whether any pair could be searched in the last second. */
  public boolean isDescribed() {
    return !usable.isEmpty();
  }

  public boolean isInside() {
    return pairs.get(0).isInside();
  }

  /** Names the channels of the leading pairs. */
  public void listLeaders(IntConsumer channels) {
    leaders.forEach(pair -> pair.list(channels));
  }

  void describe(Seconds seconds) {
    usable.clear();
    for (int i = 0; i < pairs.size(); i++) {
      if (pairs.get(i).isSound) {
        usable.add(pairs.get(i));
      }
    }
    if (usable.isEmpty()) {
      return;
    }
    for (int i = 0; i < usable.size(); i++) {
      spare[i] = usable.get(i).history.lastingLevel(usable.get(0).history);
    }
    float headLevel = Quantiles.median(spare, usable.size());
    for (int i = 0; i < usable.size(); i++) {
      WatchedPair pair = usable.get(i);
      pair.patternStrength =
          pair.history.pattern.strength(
              pair.history.lastingLevel(usable.get(0).history) - headLevel);
    }
    WatchedPair.chooseLeaders(usable, pair -> pair.patternStrength, leaders);
    cycles.advance(seconds, leaders);
    field.advance(seconds, usable, leaders);
    Arrays.fill(features, 0);
    for (int i = 0; i < leaders.size(); i++) {
      leaders.get(i).history.pattern.put(ofPair);
      float[] values = ofPair.finish();
      for (int f = 0; f < values.length; f++) {
        features[f] += values[f] / leaders.size();
      }
    }
    putShared(usable);
    float[] shared = ofAll.finish();
    System.arraycopy(shared, 0, features, features.length - shared.length, shared.length);
  }

  private void putShared(List<WatchedPair> all) {
    WatchedPair first = leaders.get(0);
    WatchedPair second = leaders.get(leaders.size() - 1);

    ofAll.put("unequal_strength", first.patternStrength - second.patternStrength);
    for (int i = 0; i < all.size(); i++) {
      spare[i] = all.get(i).history.pattern.smooth[PairMeasures.PERIODICITY];
    }
    ofAll.put("median_periodicity", Quantiles.median(spare, all.size()));
    cycles.putLasting(ofAll);
    field.putLasting(ofAll);
  }
}
