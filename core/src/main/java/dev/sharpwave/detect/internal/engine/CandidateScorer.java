package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.Feature;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.scoring.UserFeatures;
import dev.sharpwave.feature.internal.AnalysisClock;
import java.util.ArrayList;
import java.util.List;

/** Puts one scanner's candidates to its scorer, with the user's features after the scanner's. */
public final class CandidateScorer {
  private final BlockContext block;
  private final Scorer scorer;
  private final Feature[] own;
  private final float[] all;
  private final float[] window;

  public CandidateScorer(BlockContext block, ClassifierRole role, List<String> featureNames) {
    this.block = block;
    // An early notice cannot wait for a window.
    UserFeatures added = role.isEarly() ? UserFeatures.NONE : block.plan().features();
    List<String> names = new ArrayList<>(featureNames);
    names.addAll(added.storedNames());
    scorer = block.plan().scorers().scorer(role, List.copyOf(names));
    own = added.features().toArray(new Feature[0]);
    all = new float[names.size()];
    window = new float[own.length == 0 ? 0 : AnalysisClock.WINDOW];
  }

  /** The vote on the candidate at an analysis sample. Its frequency is NaN if it has none. */
  public float vote(float[] features, int lane, long sample, float hz) {
    Outbox outbox = block.outbox();
    float[] judged = own.length == 0 ? features : withOwn(features, lane, sample);
    return scorer.vote(judged, outbox.channel(lane), outbox.seconds(sample), hz);
  }

  public float threshold() {
    return scorer.threshold();
  }

  private float[] withOwn(float[] features, int lane, long sample) {
    long last = Math.min(block.outbox().analysisSample(), sample + window.length / 2);
    block.slope().gather(lane, last - window.length + 1, window);
    double sum = window[0];
    for (int i = 1; i < window.length; i++) {
      window[i] += window[i - 1];
      sum += window[i];
    }
    float mean = (float) (sum / window.length);
    for (int i = 0; i < window.length; i++) {
      window[i] -= mean;
    }
    int builtIn = all.length - own.length;
    System.arraycopy(features, 0, all, 0, builtIn);
    for (int i = 0; i < own.length; i++) {
      all[builtIn + i] = own[i].of(window, AnalysisClock.RATE_HZ);
    }
    return all;
  }
}
