package dev.sharpwave.mark.internal;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.detect.internal.engine.Engine;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.detect.internal.scoring.UserFeatures;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.internal.Derivation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs the seizure detector's features over a recording, and keeps some of them for each second.
 */
final class RhythmColumns implements ScorerFactory, Scorer {
  /** The first five make up {@link #strength}. */
  static final List<String> NAMES =
      List.of(
          "highest_rise_8",
          "likeness_8",
          "periodicity_8",
          "burstiness_8",
          "wave_kurtosis_8",
          "highest_above_range_8",
          "highest_tilt_8",
          "reshaped_8",
          "reshaping",
          "theta_rise_8",
          "fast_rise_8",
          "middle_over_drift_8",
          "peak_octaves_8",
          "slope_skew_8",
          "wave_jump",
          "wave_roughness",
          "wave_steady_rise",
          "median_rise_2",
          "low_rise_2",
          "correlation",
          "slope_correlation",
          "eye_share",
          "step_abruptness",
          "rise_since_step");

  /** The features describe the 8 s before them, and are filed under about the middle of those. */
  private static final int LAG_SECONDS = 3;

  final Engine engine;

  private final float[][] rows;
  private int[] sources = {};

  RhythmColumns(Derivation montage, int seconds) {
    rows = new float[seconds][];
    Set<EventKind> kinds = Set.of(EventKind.SEIZURE);
    var plan =
        new Plan(
            montage,
            kinds,
            Detectors.toReport(kinds, Preset.DEFAULT, 1),
            Mains.AUTO,
            this,
            UserFeatures.NONE,
            List.of());
    engine = new Engine(plan, event -> {});
  }

  /**
   * How like a seizure a second is, roughly, given a row in which these features start somewhere.
   */
  static float strength(float[] row, int first) {
    return row[first]
        + 2 * (row[first + 1] + row[first + 2])
        - (row[first + 3] + row[first + 4]) / 2;
  }

  /** The spectrogram with these features after each row's amplitudes, where there are any. */
  Spectrogram addTo(Spectrogram spectrogram) {
    List<float @Nullable []> joined = new ArrayList<>();
    for (int second = 0; second < spectrogram.seconds(); second++) {
      float[] row = spectrogram.rowUv(second);
      float[] more = rows[second];
      if (row != null && more != null) {
        row = Arrays.copyOf(row, row.length + more.length);
        System.arraycopy(more, 0, row, row.length - more.length, more.length);
      }
      joined.add(row);
    }
    return new Spectrogram(joined);
  }

  @Override
  public Scorer scorer(ClassifierRole role, List<String> featureNames) {
    sources = NAMES.stream().mapToInt(featureNames::indexOf).toArray();
    return this;
  }

  @Override
  public float vote(float[] features, int channel, double seconds, float hz) {
    float[] row = new float[sources.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = features[sources[i]];
    }
    rows[Math.max(0, (int) seconds - LAG_SECONDS)] = row;
    return 0;
  }

  @Override
  public float threshold() {
    return 1;
  }
}
