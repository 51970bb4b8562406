package dev.sharpwave.dsp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MorletTest {
  @Test
  void aSineReadsItsAmplitudeInItsOwnRowOnly() {
    var morlet = new Morlet(new double[] {100, 200, 400}, 6, 2000, 301, 10);
    var signal = new float[301];
    for (int i = 0; i < signal.length; i++) {
      signal[i] = (float) (5 * Math.sin(2 * Math.PI * 200 * i / 2000));
    }
    var map = new float[morlet.rows()][morlet.columns()];
    morlet.transform(signal, map);
    assertThat(map[1]).hasSize(31);
    assertThat(map[1][15]).isCloseTo(5, within(0.01f));
    assertThat(map[1][0]).as("half the wavelet is outside").isCloseTo(2.5f, within(0.1f));
    assertThat(map[0][15]).isLessThan(0.1f);
    assertThat(map[2][15]).isLessThan(0.1f);
  }

  @Test
  void refusesAFrequencyThatTheRateCannotCarry() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Morlet(new double[] {500}, 6, 1000, 100, 1))
        .withMessageContaining("500.0 Hz");
  }
}
