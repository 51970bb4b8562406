package dev.sharpwave.dsp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StretchesTest {
  @Test
  void theExtremesAreTheEndsOfTheSortedStretch() {
    var random = new Random(1);
    var values = new float[40];
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.scalb((float) random.nextGaussian(), random.nextInt(270) - 150);
    }
    for (int first = 0; first < values.length; first++) {
      for (int last = first; last < values.length; last++) {
        float[] sorted = Arrays.copyOfRange(values, first, last + 1);
        Arrays.sort(sorted);
        assertThat(Stretches.least(values, first, last)).isEqualTo(sorted[0]);
        assertThat(Stretches.largest(values, first, last)).isEqualTo(sorted[last - first]);
      }
    }
  }
}
