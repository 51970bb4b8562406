package dev.sharpwave.dsp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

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
    var hilbert = new Hilbert(lowHz, highHz, rateHz, halfLength);
    var rows = new Rows(1, 1).keep(2 * halfLength);
    var out = new float[1];
    for (int n = 0; n < real.length; n++) {
      rows.next()[0] = real[n];
      if (n >= 2 * halfLength) {
        hilbert.transform(rows, n - halfLength, out);
        assertThat(out[0])
            .isCloseTo(imaginary[n - halfLength], within(tolerance * ReferenceVectors.peak(real)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"80, 500, 2000", "30, 70, 250", "30, 70, 8000", "80, 120, 2000", "250, 500, 2048"})
  void halfAPeriodIsFlatInTheBandAndTameOutside(double lowHz, double highHz, double rateHz) {
    var hilbert = new Hilbert(lowHz, highHz, rateHz, (int) Math.ceil(rateHz / lowHz / 2) | 1);
    for (int hz = 0; hz < rateHz / 2; hz++) {
      boolean inside = hz >= lowHz && hz <= highHz;
      assertThat(hilbert.gain(hz)).isBetween(inside ? 0.94 : -1.2, inside ? 1.06 : 1.2);
    }
  }

  @Test
  void refusesAnEmptyTransformer() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Hilbert(80, 500, 2000, 0))
        .withMessageContaining("halfLength");
  }
}
