package dev.sharpwave.dsp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisplayFilterTest {
  /** The gains are those of SciPy's butter and iirnotch at 2000 Hz. */
  @ParameterizedTest
  @CsvSource({
    "1, 0, 0, 1, 0.7071",
    "1, 0, 0, 2, 0.8944",
    "80, 0, 0, 80, 0.7071",
    "80, 0, 0, 40, 0.0614",
    "0, 70, 0, 70, 0.7071",
    "0, 70, 0, 140, 0.2371",
    "0, 0, 50, 50, 0",
    "0, 0, 50, 10, 0.9999"
  })
  void gains(double lowCutHz, double highCutHz, double notchHz, double hz, double gain) {
    var filter = new DisplayFilter(lowCutHz, highCutHz, notchHz, 2000, 1);
    double squares = 0;
    for (int i = 0; i < 20_000; i++) {
      double out =
          filter
              .step(
                  new float[] {
                    i == 100
                        ? Float.NaN
                        : i == 101 ? 500 : (float) (500 + Math.sin(2 * Math.PI * hz * i / 2000))
                  },
                  0)[0];
      squares += i < 10_000 ? 0 : out * out;
    }
    assertThat(Math.sqrt(squares / 5000)).isCloseTo(gain, within(0.001));
  }
}
