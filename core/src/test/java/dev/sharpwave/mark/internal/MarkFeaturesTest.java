package dev.sharpwave.mark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class MarkFeaturesTest {
  @Test
  void featuresMatchTheirDefinitions() {
    float[] quiet = new float[57];
    Arrays.fill(quiet, 3);
    float[] slow = quiet.clone();
    Arrays.fill(slow, 0, 6, 30);
    List<float[]> rows = new ArrayList<>();
    for (int second = 0; second < 100; second++) {
      rows.add(second / 10 == 4 ? slow : quiet);
    }
    List<Profile> profiles = new Intervals(new Spectrogram(rows), 10).profiles();
    Projection pca = Projection.fit(profiles.stream().map(Profile::levelsDb).toList());
    double toQuiet = (60 + 51) / Math.sqrt((600 + 51) * 57.0);
    double toMean = (6 * 19 + 51) / Math.sqrt((600 + 51) * (6 * 1.9 * 1.9 + 51));
    assertThat(Arrays.copyOf(profiles.get(4).features(pca), 6))
        .containsExactly(
            new float[] {
              (float) (18 * Math.sqrt(6)),
              0,
              400f * 6 * 51 / (57 * 57),
              (float) toQuiet,
              (float) toMean,
              20
            },
            within(1e-4f));
    assertThat((double) profiles.get(1).features(pca)[3])
        .isCloseTo((3 + toQuiet) / 4, within(1e-6));
    assertThat(profiles.get(0).features(pca)[3]).isEqualTo(1);
  }
}
