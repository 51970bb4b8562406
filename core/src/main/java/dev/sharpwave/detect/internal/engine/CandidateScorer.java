package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.Feature;
import dev.sharpwave.detect.internal.bank.CandidateWindow;
import dev.sharpwave.detect.internal.bank.FineSlope;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.detect.internal.scoring.UserFeatures;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.feature.internal.FeatureVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts one scanner's candidates to its scorer. After the scanner's features come those of the
 * candidate's window, if the scorer asks for any, and then the user's.
 */
public final class CandidateScorer {
  /** No candidate is judged later than this. */
  private static final int OLDEST_SAMPLES = AnalysisClock.samples(0.22);

  private final Outbox outbox;
  private final Scorer scorer;
  private final Band[] bands;
  private final CandidateWindow[] windows;
  private final FeatureVector ofWindow = new FeatureVector();
  private final Feature[] own;
  private final @Nullable FineSlope slope;
  private final float[] wave;
  private final float[] all;
  private final int ownFrom;

  /**
   * A scorer of candidates that lie in one of some bands, from the lowest up. With none, they have
   * no window.
   */
  public CandidateScorer(
      TileContext tile, ClassifierRole role, List<String> featureNames, Band... bands) {
    this.bands = bands;
    outbox = tile.outbox();
    ScorerFactory scorers = tile.plan().scorers();
    // An early notice cannot wait for a window.
    UserFeatures added = role.isEarly() ? UserFeatures.NONE : tile.plan().features();
    List<String> names = new ArrayList<>(featureNames);
    names.addAll(added.storedNames());
    windows = new CandidateWindow[scorers.asksBeyond(role, names) ? bands.length : 0];
    Arrays.setAll(windows, b -> new CandidateWindow(tile.bank(), bands[b], OLDEST_SAMPLES));
    if (windows.length > 0) {
      ofWindow.shapeBy(() -> windows[0].put(0, 0, 0, ofWindow));
      names.addAll(featureNames.size(), ofWindow.names());
    }
    scorer = scorers.scorer(role, List.copyOf(names));
    own = added.features().toArray(new Feature[0]);
    slope = own.length == 0 ? null : tile.bank().fineSlope(OLDEST_SAMPLES + AnalysisClock.WINDOW);
    wave = new float[own.length == 0 ? 0 : AnalysisClock.WINDOW];
    all = new float[names.size()];
    ownFrom = all.length - own.length;
  }

  /** The vote on the candidate at an analysis sample. Its frequency is NaN if it has none. */
  public float vote(float[] features, int lane, long sample, float hz) {
    float[] judged = features;
    if (all.length > features.length) {
      judged = all;
      System.arraycopy(features, 0, all, 0, features.length);
      addWindow(features.length, lane, sample, hz);
      addOwn(lane, sample);
    }
    return scorer.vote(judged, outbox.channel(lane), outbox.seconds(sample), hz);
  }

  public float threshold() {
    return scorer.threshold();
  }

  private void addWindow(int at, int lane, long sample, float hz) {
    if (windows.length > 0) {
      int band = hz > bands[0].highHz() ? windows.length - 1 : 0;
      windows[band].put(lane, sample, outbox.analysisSample() / AnalysisClock.TICK, ofWindow);
      System.arraycopy(ofWindow.finish(), 0, all, at, ownFrom - at);
    }
  }

  private void addOwn(int lane, long sample) {
    if (slope == null) {
      return;
    }
    slope.gatherUpTo(lane, Math.min(outbox.analysisSample(), sample + wave.length / 2), wave);
    double sum = wave[0];
    for (int i = 1; i < wave.length; i++) {
      wave[i] += wave[i - 1];
      sum += wave[i];
    }
    float mean = (float) (sum / wave.length);
    for (int i = 0; i < wave.length; i++) {
      wave[i] -= mean;
    }
    for (int i = 0; i < own.length; i++) {
      all[ownFrom + i] = own[i].of(wave, AnalysisClock.RATE_HZ);
    }
  }
}
