package dev.sharpwave.dsp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BandPassTest {
  private static final ReferenceVectors SCIPY = new ReferenceVectors(BandPass.class, "filters.txt");

  /** The tolerance is a share of the output's peak; floats lose precision as poles near 1. */
  @ParameterizedTest
  @CsvSource({
    "80, 500, 4, 2000, 1e-5",
    "30, 70, 4, 2000, 1e-4",
    "30, 70, 3, 250, 1e-5",
    "80, 450, 1, 1000, 1e-5",
    "1, 70, 3, 500, 1e-3",
    "250, 500, 2, 4096, 1e-5",
    "30, 70, 4, 32000, 5e-3"
  })
  void matchesScipy(int lowHz, int highHz, int order, int rateHz, float tolerance) {
    String key = lowHz + "-" + highHz + "-" + order + "-" + rateHz;
    var filter = new BandPass(lowHz, highHz, order, rateHz, 1);
    float[] expected = SCIPY.get("filtered-" + key);
    assertThat(run(filter, SCIPY.get("input")))
        .containsExactly(expected, within(tolerance * ReferenceVectors.peak(expected)));

    double[] hz = {lowHz, (lowHz + highHz) / 2.0, highHz};
    for (int i = 0; i < hz.length; i++) {
      assertThat(filter.groupDelaySamples(hz[i]))
          .isCloseTo(SCIPY.get("delay-" + key)[i], withinPercentage(1));
    }
  }

  @Test
  void anOffsetChangesNothing() {
    float[] input = SCIPY.get("input");
    float[] raised = input.clone();
    for (int i = 0; i < raised.length; i++) {
      raised[i] += 1e6f;
    }
    assertThat(run(ripples(1), raised)).isEqualTo(run(ripples(1), input));
  }

  @Test
  void aLaneDoesNotDependOnTheOthers() {
    var random = new Random(1);
    var wide = ripples(67);
    var narrow = ripples(1);
    var row = new float[67];
    // Long enough for the JIT to replace the loops with vector code.
    for (int n = 0; n < 50_000; n++) {
      for (int lane = 0; lane < row.length; lane++) {
        row[lane] = lane == 39 ? Float.NaN : random.nextFloat();
      }
      float[] one = {row[40]};
      wide.step(row, row);
      narrow.step(one, one);
      assertThat(row[40]).isEqualTo(one[0]);
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, Float.MAX_VALUE})
  void recoversFromABadSample(float bad) {
    var input = new float[3000];
    for (int i = 0; i < input.length; i++) {
      input[i] = (float) (100 + Math.sin(i));
    }
    float[] clean = run(ripples(1), input);
    input[255] = bad;
    assertThat(Arrays.copyOfRange(run(ripples(1), input), 2000, 3000))
        .containsExactly(Arrays.copyOfRange(clean, 2000, 3000), within(1e-4f));
  }

  @Test
  void aFlatLaneSettlesOnZeroAndNotOnSubnormals() {
    var input = new float[5000];
    input[1] = 1000;
    float[] output = run(new BandPass(30, 70, 4, 2000, 1), input);
    assertThat(Arrays.copyOfRange(output, 4000, 5000)).containsOnly(0f);
  }

  @Test
  void aFilterOfTheSlopeGivesTheFilteredSignalInRunsOfAnyLength() {
    float[] input = SCIPY.get("input");
    float[] expected = SCIPY.get("filtered-80-500-4-2000");
    var slope = new Rows(150, 1);
    var filter = new BandPass(80, 500, 4, 2000, slope, true);
    var random = new Random(1);
    while (slope.end() < input.length) {
      int from = (int) slope.end();
      int to = Math.min(input.length, from + 1 + random.nextInt(150));
      for (int i = from; i < to; i++) {
        slope.next()[0] = input[i] - input[Math.max(0, i - 1)];
      }
      filter.advance();
      for (int i = from; i < to; i++) {
        assertThat(filter.output().at(i)[0])
            .isCloseTo(expected[i], within(1e-5f * ReferenceVectors.peak(expected)));
      }
    }
  }

  @Test
  void refusesWhatItCannotBuild() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new BandPass(80, 500, 4, 1000, 1))
        .withMessageContaining("80.0-500.0 Hz at a rate of 1000.0 Hz");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new BandPass(80, 500, 0, 2000, 1))
        .withMessageContaining("order");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new BandPass(0.01, 0.02, 4, 32000, 1))
        .withMessageContaining("unstable");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ripples(0))
        .withMessageContaining("lanes");
  }

  private static BandPass ripples(int lanes) {
    return new BandPass(80, 500, 4, 2000, lanes);
  }

  private static float[] run(BandPass filter, float[] input) {
    var output = new float[input.length];
    for (int i = 0; i < input.length; i++) {
      float[] row = {input[i]};
      filter.step(row, row);
      output[i] = row[0];
    }
    return output;
  }
}
