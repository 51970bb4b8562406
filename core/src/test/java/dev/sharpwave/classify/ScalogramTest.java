package dev.sharpwave.classify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.classify.internal.features.ScalogramFeatures;
import dev.sharpwave.simulate.internal.HfoExample;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ScalogramTest {
  /** The signal of src/test/python/scalogram.py. */
  private static float[] signal(double rateHz, double seconds, double gain, double offset) {
    float[] x = new float[2 * (int) Math.round(seconds * rateHz / 2)];
    for (int i = 0; i < x.length; i++) {
      double t = (i - x.length / 2.0) / rateHz;
      double uv =
          20 * Math.exp(-0.5 * Math.pow(t / 0.015, 2)) * Math.sin(2 * Math.PI * 140 * t)
              + 5
                  * Math.exp(-0.5 * Math.pow((t - 0.05) / 0.005, 2))
                  * Math.cos(2 * Math.PI * 410 * t)
              + 300 * Math.exp(-0.5 * Math.pow((t + 0.04) / 0.004, 2))
              + 500 * Math.sin(2 * Math.PI * 3 * t);
      x[i] = (float) (gain * uv + offset);
    }
    return x;
  }

  // At other rates the columns are interpolated, and a short segment must be continued.
  @ParameterizedTest
  @CsvSource({
    "2000, 0.42, 0, 0.005",
    "2000, 1, 20000, 0.01",
    "2048, 0.42, 0, 0.2",
    "5000, 0.42, 0, 0.01",
    "2000, 0.3, 0, 0.2"
  })
  void agreesWithSciPy(double rateHz, double seconds, double offset, float toleranceUv)
      throws IOException {
    float[][] map = Scalogram.of(signal(rateHz, seconds, 1, offset), rateHz).magnitudes();
    try (var in = getClass().getResourceAsStream("scalogram.txt")) {
      List<String> lines = new String(in.readAllBytes(), UTF_8).lines().toList();
      assertThat(lines).hasSize(12);
      for (int row = 0; row < lines.size(); row++) {
        String[] cells = lines.get(row).split(" ", -1);
        for (int column = 0; column < cells.length; column++) {
          assertThat(map[4 * row][5 * column])
              .as("row %s, column %s", row, column)
              .isCloseTo(Float.parseFloat(cells[column]), within(toleranceUv));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(ScalogramFeatures.class)
  void featuresIgnoreGainAndOffset(ScalogramFeatures features) {
    float[] plain = HfoExample.of("spike+ripple", true, 3);
    float[] other = plain.clone();
    for (int i = 0; i < other.length; i++) {
      other[i] = -40 * plain[i] + 900;
    }
    assertThat(features.of(other, 2000))
        .hasSameSizeAs(features.featureNames())
        .containsExactly(features.of(plain, 2000), within(0.01f));
  }

  @Test
  void theImageIsRedWhereTheBurstIs() {
    float[] x = new float[840];
    for (int i = 0; i < x.length; i++) {
      double t = (i - 420) / 2000.0 - 0.075;
      x[i] = (float) (Math.exp(-0.5 * Math.pow(t / 0.01, 2)) * Math.sin(2 * Math.PI * 400 * t));
    }
    int[] pixels = Scalogram.of(x, 2000).image();
    int y = (int) Math.round(223 * Math.log(500 / 400.0) / Math.log(500 / 80.0));

    assertThat(pixels).hasSize(224 * 224);
    assertThat(pixels[y * 224 + 168]).isBetween(0x800000, 0x900000);
    assertThat(pixels[(223 - y) * 224 + 168]).isEqualTo(0x000080);
    assertThat(pixels[y * 224 + 56]).isEqualTo(0x000080);
  }

  @Test
  void saysWhatIsWrongWithASegment() {
    float[] good = signal(2000, 0.42, 1, 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scalogram.of(good, 512))
        .withMessageContaining("1250 Hz");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scalogram.of(good, 4000))
        .withMessageContaining("0.3 s");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scalogram.of(new float[840], 2000))
        .withMessageContaining("flat");
    good[7] = Float.NaN;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scalogram.of(good, 2000))
        .withMessageContaining("gap");
  }
}
