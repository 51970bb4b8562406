package dev.sharpwave.detect.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlidingSumTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 4, 12})
  void equalsThePlainSumAndForgetsAHugeSampleAsItLeaves(int window) {
    var random = new Random(1);
    var samples = new float[600];
    var sum = new SlidingSum(window, 1);
    for (int n = 0; n < samples.length; n++) {
      samples[n] = n % 41 == 40 ? 1e30f : (float) random.nextInt(100);
      sum.add(new float[] {samples[n]});

      double expected =
          IntStream.rangeClosed(Math.max(0, n + 1 - window), n).mapToDouble(i -> samples[i]).sum();
      assertThat(sum.sum(0)).isEqualTo((float) expected);
    }
  }

  @Test
  void twoDaysOfHistoryLeaveNoTrace() {
    var random = new SplittableRandom(1);
    var old = new SlidingSum(30, 1);
    var row = new float[1];
    for (int n = 0; n < 2 * 86_400 * 200; n++) {
      row[0] = 1000 * random.nextFloat();
      old.add(row);
    }
    var fresh = new SlidingSum(30, 1);
    for (int n = 1; n <= 100; n++) {
      row[0] = random.nextFloat() / 1000;
      old.add(row);
      fresh.add(row);
      if (n >= 30) {
        assertThat(old.sum(0)).isEqualTo(fresh.sum(0));
      }
    }
  }
}
