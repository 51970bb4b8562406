package dev.sharpwave.train.internal.mark;

import dev.sharpwave.mark.internal.Intervals;
import dev.sharpwave.mark.internal.Profile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** An interval to learn from. */
record LabelledInterval(Profile interval, boolean seizure, double weight) {
  /** One model serves every length, so it sees several. */
  static final List<Integer> INTERVAL_SECONDS = List.of(10, 30, 60);

  /** A stretch's background outweighs its seizure by this much, whatever their lengths. */
  static final int BACKGROUND_WEIGHT = 30;

  private static final int SPLICINGS = 3;
  private static final int LEAST_BACKGROUND_SECONDS = 1800;

  /** One background interval is kept for each such span, to keep fitting quick. */
  private static final int SECONDS_PER_BACKGROUND_EXAMPLE = 90;

  /** What one patient teaches. It depends on no other, so folds can share it. */
  static List<LabelledInterval> from(Splicer patient, Random random) {
    int backgroundSeconds = Math.max(LEAST_BACKGROUND_SECONDS, patient.backgroundSecondsEach());
    List<LabelledInterval> examples = new ArrayList<>();
    for (int i = 0; i < SPLICINGS; i++) {
      for (MarkedSpectrogram stretch : patient.splice(backgroundSeconds, random)) {
        for (int seconds : INTERVAL_SECONDS) {
          List<Profile> intervals = new Intervals(stretch.spectrogram(), seconds).profiles();
          for (Span seizure : stretch.seizures()) {
            // An interval that only touches a seizure teaches neither class.
            double leastSeconds = Math.min(seconds, seizure.seconds()) / 2.0;
            add(
                examples,
                intervals.stream()
                    .filter(each -> seizure.overlapSeconds(each) >= leastSeconds)
                    .toList(),
                true);
          }
          List<Profile> background =
              new ArrayList<>(intervals.stream().filter(stretch::isBackground).toList());
          Collections.shuffle(background, random);
          int kept =
              Math.min(background.size(), backgroundSeconds / SECONDS_PER_BACKGROUND_EXAMPLE);
          add(examples, background.subList(0, kept), false);
        }
      }
    }
    return examples;
  }

  private static void add(
      List<LabelledInterval> examples, List<Profile> intervals, boolean seizure) {
    double totalWeight = seizure ? 1 : BACKGROUND_WEIGHT;
    for (Profile interval : intervals) {
      examples.add(new LabelledInterval(interval, seizure, totalWeight / intervals.size()));
    }
  }
}
