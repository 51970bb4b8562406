package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.Feature;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.feature.internal.AnalysisClock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Puts one scanner's candidates to its judge, with the user's features after the scanner's. */
public final class CandidateScorer {
  private final BlockContext site;
  private final Scorer judge;
  private final Feature[] own;
  private final float[] all;
  private final float[] window;

  public CandidateScorer(BlockContext site, ClassifierRole question, List<String> featureNames) {
    this.site = site;
    // An early notice cannot wait for a window.
    Map<String, Feature> added =
        question == ClassifierRole.HFO_ONSET ? Map.of() : site.plan().features();
    List<String> names = new ArrayList<>(featureNames);
    added.keySet().forEach(name -> names.add(Plan.OWN_PREFIX + name));
    judge = site.plan().jury().judge(question, List.copyOf(names));
    own = added.values().toArray(new Feature[0]);
    all = new float[names.size()];
    window = new float[own.length == 0 ? 0 : AnalysisClock.WINDOW];
  }

  /** The vote on the candidate at an analysis sample. Its frequency is NaN if it has none. */
  public float vote(float[] features, int lane, long sample, float hz) {
    Outbox outbox = site.outbox();
    float[] judged = own.length == 0 ? features : withOwn(features, lane, sample);
    return judge.vote(judged, outbox.channel(lane), outbox.seconds(sample), hz);
  }

  public float threshold() {
    return judge.threshold();
  }

  private float[] withOwn(float[] features, int lane, long sample) {
    long last = Math.min(site.outbox().analysisSample(), sample + window.length / 2);
    site.slope().gather(lane, last - window.length + 1, window);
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
