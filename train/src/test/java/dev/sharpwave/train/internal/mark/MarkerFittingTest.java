package dev.sharpwave.train.internal.mark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.sharpwave.detect.Preset;
import dev.sharpwave.io.Mark;
import dev.sharpwave.mark.internal.Intervals;
import dev.sharpwave.mark.internal.Spectrogram;
import dev.sharpwave.mark.internal.WaveletBank;
import dev.sharpwave.train.internal.learn.tree.XgBoost;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MarkerFittingTest {
  /** A minute of background, and then a seizure of a minute that is {@code gain} times as large. */
  private static MarkedSpectrogram clip(long seed, double gain) {
    var random = new Random(seed);
    List<float[]> rows = new ArrayList<>();
    for (int second = 0; second < 120; second++) {
      float[] row = new float[WaveletBank.FREQUENCIES];
      for (int f = 0; f < row.length; f++) {
        row[f] = (float) ((1 + random.nextDouble()) * (second < 60 ? 1 : gain));
      }
      rows.add(row);
    }
    return MarkedSpectrogram.of(
        "clip", new Spectrogram(rows), List.of(Mark.of(60, 60, "seizure", "", null)));
  }

  @Test
  void aPatientWhoIsLeftOutTeachesNothing() throws IOException {
    // Only the odd patient's seizures are quieter than the background.
    var cohort =
        new Cohort(
            Map.of(
                "a", List.of(clip(1, 4), clip(2, 5)),
                "b", List.of(clip(3, 4), clip(4, 5)),
                "odd", List.of(clip(5, 0.2), clip(6, 0.2))),
            Preset.DEFAULT,
            warning -> {});
    try {
      assertThat(cohort.evaluate(60, 1200))
          .extracting(PatientScore::recall)
          .containsExactly(1.0, 1.0, 0.0);
    } catch (XgBoost.Unavailable e) {
      abort(e.getMessage());
    }
  }

  @Test
  void splicingMovesTheSeizureAndKeepsItOutOfTheBackground() {
    var splicer = new Splicer("a", List.of(clip(1, 4)));
    var random = new Random(1);
    int[] onsets = new int[20];
    for (int i = 0; i < onsets.length; i++) {
      MarkedSpectrogram stretch = splicer.splice(600, random).get(0);
      onsets[i] = stretch.seizures().get(0).onsetSeconds();
      for (int second = 0; second < 660; second++) {
        assertThat(stretch.spectrogram().rowUv(second)[0] > 3)
            .isEqualTo(second >= onsets[i] && second < onsets[i] + 60);
      }
    }
    assertThat(Arrays.stream(onsets).boxed()).anyMatch(s -> s < 150).anyMatch(s -> s > 450);
  }

  @Test
  void hitsAreSeizuresFalseMarksAreIntervalsAndTiesCountAgainst() {
    MarkedSpectrogram clip = clip(1, 4);
    var score = new PatientScore("a");
    score.add(
        clip,
        new Intervals(clip.spectrogram(), 10).profiles(),
        interval -> interval.onsetSeconds() >= 40 ? 0.9 : 0.1);
    score.add(clip, List.of(), interval -> 1);
    assertThat(List.of(score.found(), score.missed(), score.falseMarks(), score.trueNegatives()))
        .containsExactly(1, 1, 2, 4);
    assertThat(List.of(score.recall(), score.precision(), score.f1()))
        .containsExactly(0.5, 1 / 3.0, 0.4);
    assertThat(score.ranks()).containsExactly(3);
  }
}
