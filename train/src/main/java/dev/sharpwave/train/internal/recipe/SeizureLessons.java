package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.internal.seizure.rhythm.RhythmFeatures;
import dev.sharpwave.train.internal.augment.Mishap;
import java.util.List;
import java.util.Set;

/** Which seconds teach the judge of changes, and by which features. */
final class SeizureLessons {
  /**
   * Those that the trees gained most from. With all that there are, they learn the few patients'
   * looks, and raise more false alarms on other people.
   */
  private static final List<String> FEATURES =
      List.of(
          """
          highest_rise_8 fast_rise_8 steady_rise_2 above_range_5 recent_tilt_0 lasting_tilt_4
          band_share_2 band_share_5 reshaped_3 reshaped_8 reshaping highest_above_range_3
          highest_above_range_8 middle_over_drift_3 middle_over_drift_8 highest_over_edges_3
          highest_over_edges_8 wave_kurtosis_3 likeness_3 likeness_8 period_octaves_3
          period_octaves_8 peak_octaves_3 peak_octaves_8 wave_jump_over_rise wave_roughness
          wave_steady_rise slope_jump_over_rise slope_steady_rise unequal_fast_rise_8
          unequal_theta_rise_8 unequal_whole_rise_8 unequal_spectral_spread_8 median_rise_4
          median_rise_5 low_rise_5 incoherence_2 median_strength correlation eye_share
          cycle_unrepeated_8 cycle_octaves_8 slope_repeat_8 bend_kurtosis_8 bend_smoothness_3
          bend_smoothness_8 envelope_repeat_3 envelope_repeat_8 gain_step gain_fit step step_age
          step_abruptness rise_since_step"""
              .split("\\s+", -1));

  /** In doublings of power. A marked second that shows less would teach the patient's looks. */
  private static final float LEAST_VISIBLE_RISE = 0.6f;

  /** Seconds that follow each other teach much the same thing, and quiet ones little. */
  private static final int QUIET_ONE_IN = 14;

  private static final int LOUD_ONE_IN = 5;
  private static final int HARD_ONE_IN = 2;
  private static final int MOST_EVENTS_OF_A_VARIANT = 15;

  /** The mishaps that are most like a seizure. */
  private static final Set<String> HARD = Set.of(Mishap.GAIN.name(), Mishap.PLUGGING_IN.name());

  private SeizureLessons() {}

  /** Those of one recording, or of a variant of it. */
  static Examples select(Examples seconds, String variant) {
    Examples all = seconds.only(FEATURES);
    int rise = FEATURES.indexOf(RhythmFeatures.ABOVE_RANGE + "_3");
    Examples visible = all.where(each -> each.features()[rise] >= LEAST_VISIBLE_RISE);
    Examples events = visible.where(Examples.Example::event);
    Examples loud = visible.where(each -> !each.event());
    return all.where(each -> !each.event() && each.features()[rise] < LEAST_VISIBLE_RISE)
        .oneIn(QUIET_ONE_IN)
        // A real false alarm is rare, and no simulation stands in for it.
        .addAll(
            variant.isEmpty()
                ? loud
                : loud.oneIn(HARD.contains(variant) ? HARD_ONE_IN : LOUD_ONE_IN))
        .addAll(variant.isEmpty() ? events : events.evenly(MOST_EVENTS_OF_A_VARIANT));
  }
}
