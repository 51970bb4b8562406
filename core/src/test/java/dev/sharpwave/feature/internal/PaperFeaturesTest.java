package dev.sharpwave.feature.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.sharpwave.dsp.internal.ReferenceVectors;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.model.internal.ForestBuilder;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PaperFeaturesTest {
  private static final ReferenceVectors SCIPY =
      new ReferenceVectors(PaperFeature.class, "features.txt");
  private static final int COUNT = PaperFeature.ALL.size();

  private final float[] real = SCIPY.get("real-30-70-256");
  private final float[] imaginary = SCIPY.get("imaginary-30-70-256");

  @ParameterizedTest
  @CsvSource({"80, 500, 2000, 60", "30, 70, 256, 7", "80, 500, 2048, 101"})
  void everyFeatureMatchesScipy(int lowHz, int highHz, int rateHz, int hop) {
    String key = lowHz + "-" + highHz + "-" + rateHz;
    var features = new PaperFeatures(lowHz, highHz, rateHz);
    assertMatches(
        run(features, rateHz, hop, SCIPY.get("real-" + key), SCIPY.get("imaginary-" + key)),
        SCIPY.get("features-" + key));
  }

  @ParameterizedTest
  @CsvSource({"80, 500, 32000", "80, 25000, 64000"})
  void soDoWindowsTooLongForOneFft(int lowHz, int highHz, int rateHz) {
    var features = new PaperFeatures(lowHz, highHz, rateHz);
    var re = new float[(int) Math.round(0.15 * rateHz)];
    var im = new float[re.length];
    for (double[] tone : new double[][] {{10, 0.2613}, {7, 0.5171}, {6, 0.8837}}) {
      for (int i = 0; i < re.length; i++) {
        double angle = 2 * Math.PI * tone[1] * highHz * i / rateHz + 1;
        re[i] += (float) (tone[0] * Math.cos(angle));
        im[i] += (float) (tone[0] * Math.sin(angle));
      }
    }
    assertMatches(
        run(features, rateHz, 1, re, im),
        SCIPY.get("tones-" + lowHz + "-" + highHz + "-" + rateHz));
  }

  @ParameterizedTest
  @ValueSource(floats = {0x1p50f, 1e30f, Float.NEGATIVE_INFINITY, Float.NaN})
  void aBadSampleSpoilsOnlyTheWindowsThatHoldIt(float bad) {
    List<float[]> clean = run(new PaperFeatures(30, 70, 256), 256, 1, real, imaginary);
    real[50] = bad;
    List<float[]> spoiled = run(new PaperFeatures(30, 70, 256), 256, 1, real, imaginary);
    for (int start = 0; start < clean.size(); start++) {
      if (start + 38 <= 50 || start > 50) {
        assertThat(spoiled.get(start)).as("from %s", start).isEqualTo(clean.get(start));
      } else {
        for (float value : spoiled.get(start)) {
          assertThat(Float.isNaN(value)).isEqualTo(!Float.isFinite(bad * bad));
        }
      }
    }
  }

  @Test
  void silenceIsAllZeros() {
    var zeros = new float[38];
    Arrays.fill(zeros, 0, 9, -0f);
    assertThat(run(new PaperFeatures(30, 70, 256), 256, 1, zeros, zeros).get(0)).containsOnly(0f);
  }

  @ParameterizedTest
  @ValueSource(ints = {2000, 32000})
  void theWholeChainMeasuresASineWithoutAllocating(int rateHz) {
    var slope = new Rows(1, 1);
    var band = AnalyticBand.ofSlope(slope, rateHz, 80, 500);
    var sums = new WindowSums(band, 0);
    var features = new PaperFeatures(80, 500, rateHz);
    var builder = new ForestBuilder(List.of("mean"), List.of("a", "b"), 5);
    var forest = builder.leaf(1, 0).leaf(1, 0).leaf(1, 0).leaf(1, 0).leaf(1, 0).build();

    var out = new float[COUNT];
    var shares = new float[2];
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    // The least of several seconds, because loading and compiling code allocate now and then.
    long leastBytes = Long.MAX_VALUE;
    for (int second = 0; second < 6; second++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int n = 0; n < rateHz; n++) {
        slope.next()[0] =
            (float)
                (10
                    * (Math.sin(2 * Math.PI * 200 * n / rateHz)
                        - Math.sin(2 * Math.PI * 200 * (n - 1) / rateHz)));
        band.advance();
        if ((n + 1) % (rateHz / 4) == 0) {
          sums.measure(slope.end() - band.reach());
          features.compute(band, 0, slope.end() - band.reach(), out, 0);
          forest.predict(out, shares);
        }
      }
      leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(leastBytes).isZero();
    assertThat(sums.rms(0)).isCloseTo((float) Math.sqrt(50), within(0.05f));
    assertThat(sums.envelopeMean(0)).isCloseTo(10, within(0.2f));
    assertThat(sums.frequencyHz(0)).isCloseTo(200, within(0.5f));
    assertThat(out[PaperFeature.ALL.indexOf(PaperFeature.POWER)]).isCloseTo(50, within(0.5f));
    assertThat(out[PaperFeature.ALL.indexOf(PaperFeature.HILBERT_AMPLITUDE)])
        .isCloseTo(10, within(0.2f));
    assertThat(out[PaperFeature.ALL.indexOf(PaperFeature.HILBERT_FREQUENCY_HZ)])
        .isCloseTo(200, within(0.5f));
    assertThat(out[PaperFeature.ALL.indexOf(PaperFeature.SPECTRUM_PEAK_COUNT)]).isOne();
  }

  @Test
  void refusesMisuse() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new PaperFeatures(80, 500, 256))
        .withMessageContaining("rate of 256.0 Hz");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new PaperFeatures(33, 34, 256))
        .withMessageContaining("4.0 Hz apart");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PaperFeature.labelled("f14"))
        .withMessageContainingAll("f14", "zero_crossing_rate");
  }

  /** Within 2e-5 of the value, plus 1e-5 for the two means that lie near zero. */
  private static void assertMatches(List<float[]> windows, float[] expected) {
    assertThat(windows).hasSize(expected.length / COUNT);
    for (int i = 0; i < expected.length; i++) {
      PaperFeature feature = PaperFeature.ALL.get(i % COUNT);
      boolean nearZero =
          feature == PaperFeature.MEAN || feature == PaperFeature.HILBERT_PHASE_RADIANS;
      assertThat(windows.get(i / COUNT)[i % COUNT])
          .as("%s of window %s", feature, i / COUNT)
          .isCloseTo(expected[i], within(2e-5f * Math.abs(expected[i]) + (nearZero ? 1e-5f : 0)));
    }
  }

  private static List<float[]> run(
      PaperFeatures features, int rateHz, int hop, float[] re, float[] im) {
    var windows = new ArrayList<float[]>();
    int length = (int) Math.round(0.15 * rateHz);
    for (int end = length; end <= re.length; end += hop) {
      var out = new float[COUNT];
      features.compute(
          Arrays.copyOfRange(re, end - length, end),
          Arrays.copyOfRange(im, end - length, end),
          out,
          0);
      windows.add(out);
    }
    return windows;
  }
}
