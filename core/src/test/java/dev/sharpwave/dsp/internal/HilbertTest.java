package dev.sharpwave.dsp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HilbertTest {
  private static final ReferenceVectors SCIPY = new ReferenceVectors(Hilbert.class, "filters.txt");

  /** The tolerance is a share of the signal's peak. */
  @ParameterizedTest
  @CsvSource({
    "80, 500, 2000, 13, 0.02",
    "80, 500, 2000, 24, 0.002",
    "30, 70, 400, 7, 0.01",
    "30, 70, 400, 1, 0.3"
  })
  void matchesScipy(int lowHz, int highHz, int rateHz, int halfLength, float tolerance) {
    String key = lowHz + "-" + highHz + "-" + rateHz;
    float[] real = SCIPY.get("real-" + key);
    float[] imaginary = SCIPY.get("imaginary-" + key);
    var hilbert = new Hilbert(lowHz, highHz, rateHz, halfLength, 1);
    var out = new float[1];
    for (int n = 0; n < real.length; n++) {
      hilbert.next()[0] = real[n];
      if (n >= 2 * halfLength) {
        int at = n - hilbert.delaySamples();
        assertThat(hilbert.real()[0]).isEqualTo(real[at]);
        hilbert.imaginary(out);
        float im = out[0];
        assertThat(im).isCloseTo(imaginary[at], within(tolerance * ReferenceVectors.peak(real)));
        hilbert.power(out);
        assertThat(out[0]).isEqualTo(im * im + real[at] * real[at]);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"80, 500, 2000", "30, 70, 250", "30, 70, 8000", "80, 120, 2000", "250, 500, 2048"})
  void halfAPeriodIsFlatInTheBandAndTameOutside(double lowHz, double highHz, double rateHz) {
    var hilbert = new Hilbert(lowHz, highHz, rateHz, (int) Math.ceil(rateHz / lowHz / 2) | 1, 1);
    for (int hz = 0; hz < rateHz / 2; hz++) {
      boolean inside = hz >= lowHz && hz <= highHz;
      assertThat(hilbert.gain(hz)).isBetween(inside ? 0.94 : -1.2, inside ? 1.06 : 1.2);
    }
  }

  @Test
  void aLaneDependsNeitherOnTheOthersNorOnBeingAsked() {
    var random = new Random(1);
    var wide = new Hilbert(80, 500, 2000, 11, 67);
    var narrow = new Hilbert(80, 500, 2000, 11, 1);
    var many = new float[67];
    var one = new float[1];
    for (int n = 0; n < 50_000; n++) {
      float[] row = wide.next();
      for (int lane = 0; lane < row.length; lane++) {
        row[lane] = random.nextFloat();
      }
      narrow.next()[0] = row[40];
      wide.power(many);
      if (n % 7 == 0) {
        narrow.power(one);
        assertThat(many[40]).isEqualTo(one[0]);
      }
    }
  }

  @Test
  void resetForgetsThePast() {
    var hilbert = new Hilbert(80, 500, 2000, 5, 2);
    for (int n = 0; n < 20; n++) {
      Arrays.fill(hilbert.next(), 3);
    }
    var power = new float[2];

    hilbert.power(power);
    assertThat(power).containsExactly(9, 9);
    hilbert.reset();
    hilbert.power(power);
    assertThat(power).containsExactly(0, 0);
  }

  @Test
  void refusesAnEmptyTransformer() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Hilbert(80, 500, 2000, 0, 1))
        .withMessageContaining("halfLength");
  }
}
