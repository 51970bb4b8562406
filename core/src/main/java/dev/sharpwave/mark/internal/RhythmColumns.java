package dev.sharpwave.mark.internal;

import dev.sharpwave.detect.internal.engine.Engine;
import dev.sharpwave.detect.internal.engine.EngineOptions;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.detect.internal.seizure.rhythm.PatternFeatures;
import dev.sharpwave.detect.internal.seizure.rhythm.RhythmFeatures;
import dev.sharpwave.signal.internal.Derivation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Reads the bank's measures per second of a recording, and keeps some features of their rhythm. */
final class RhythmColumns {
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

  /** These follow in each row. They describe the pattern as it is, and need no background. */
  static final List<String> PATTERN_NAMES =
      List.of(
          "envelope_repeat",
          "cycle_unrepeated",
          "unequal_strength",
          "median_periodicity",
          "fast_burstiness",
          "period_octaves",
          "bend_smoothness",
          "share_0",
          "share_2",
          "share_4",
          "unrest_0",
          "highest_over_floor",
          "tilt_over_floor",
          "beta_over_floor");

  /** The features describe the 8 s before them, and are filed under about the middle of those. */
  private static final int LAG_SECONDS = 3;

  final Engine engine;

  private final float[][] rows;
  private final double rateHz;
  private final List<DoubleSupplier> columns = new ArrayList<>();

  RhythmColumns(Derivation montage, int seconds) {
    rows = new float[seconds][];
    rateHz = montage.output().sampleRateHz();
    engine =
        new Engine(
            Plan.ofNoEvents(montage),
            EngineOptions.of(List.of(measured -> read(measured, montage.output().labels()))),
            event -> {});
  }

  private void read(Seconds seconds, List<String> labels) {
    var rhythm = new RhythmFeatures(seconds, labels, this::keep);
    PatternFeatures pattern = rhythm.patterns().get(0);
    pick(NAMES, rhythm.names(), rhythm.values());
    pick(PATTERN_NAMES, pattern.names(), pattern.values());
  }

  private void pick(List<String> wanted, List<String> names, float[] values) {
    wanted.stream().map(names::indexOf).forEach(at -> columns.add(() -> values[at]));
  }

  private void keep(RhythmFeatures.Finding finding, long frame, long analysisSample) {
    if (finding == RhythmFeatures.Finding.DESCRIBED) {
      float[] row = new float[columns.size()];
      for (int i = 0; i < row.length; i++) {
        row[i] = (float) columns.get(i).getAsDouble();
      }
      rows[Math.max(0, (int) (frame / rateHz) - LAG_SECONDS)] = row;
    }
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
}
