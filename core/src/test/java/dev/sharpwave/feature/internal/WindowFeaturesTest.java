package dev.sharpwave.feature.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.sharpwave.dsp.internal.BandPass;
import dev.sharpwave.dsp.internal.Hilbert;
import dev.sharpwave.dsp.internal.ReferenceVectors;
import dev.sharpwave.model.internal.ForestBuilder;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WindowFeaturesTest {
  private static final ReferenceVectors SCIPY =
      new ReferenceVectors(PaperFeature.class, "features.txt");
  private static final int COUNT = PaperFeature.ALL.size();

  private final float[] real = SCIPY.get("real-30-70-256");
  private final float[] imaginary = SCIPY.get("imaginary-30-70-256");

  @ParameterizedTest
  @CsvSource({"80, 500, 2000, 60", "30, 70, 256, 7", "80, 500, 2048, 101"})
  void everyFeatureMatchesScipy(int lowHz, int highHz, int rateHz, int hop) {
    String key = lowHz + "-" + highHz + "-" + rateHz;
    var features = new WindowFeatures(lowHz, highHz, rateHz, hop, 1, PaperFeature.ALL);
    assertMatches(
        run(features, SCIPY.get("real-" + key), SCIPY.get("imaginary-" + key)),
        SCIPY.get("features-" + key));
  }

  @ParameterizedTest
  @CsvSource({"80, 500, 32000", "80, 25000, 64000"})
  void soDoWindowsTooLongForOneFft(int lowHz, int highHz, int rateHz) {
    var features = new WindowFeatures(lowHz, highHz, rateHz, 100, 1, PaperFeature.ALL);
    var re = new float[features.windowSamples()];
    var im = new float[re.length];
    for (double[] tone : new double[][] {{10, 0.2613}, {7, 0.5171}, {6, 0.8837}}) {
      for (int i = 0; i < re.length; i++) {
        double angle = 2 * Math.PI * tone[1] * highHz * i / rateHz + 1;
        re[i] += (float) (tone[0] * Math.cos(angle));
        im[i] += (float) (tone[0] * Math.sin(angle));
      }
    }
    assertMatches(run(features, re, im), SCIPY.get("tones-" + lowHz + "-" + highHz + "-" + rateHz));
  }

  @Test
  void aHopOfOneSampleGivesEveryWindow() {
    List<float[]> windows = run(spikes(1, 1, PaperFeature.ALL), real, imaginary);
    assertThat(windows).hasSize(real.length - 38 + 1);
    var everySeventh = new ArrayList<float[]>();
    for (int w = 0; w < windows.size(); w += 7) {
      everySeventh.add(windows.get(w));
    }
    assertMatches(everySeventh, SCIPY.get("features-30-70-256"));
  }

  @ParameterizedTest
  @EnumSource(PaperFeature.class)
  void aFeatureIsTheSameWhenSelectedAlone(PaperFeature feature) {
    float[] all = run(spikes(7, 1, PaperFeature.ALL), real, imaginary).get(5);
    var alone = spikes(7, 1, List.of(PaperFeature.labelled(feature.label())));
    assertThat(run(alone, real, imaginary).get(5)[0])
        .isEqualTo(all[PaperFeature.ALL.indexOf(feature)]);
  }

  @ParameterizedTest
  @ValueSource(floats = {0x1p50f, 1e30f, Float.NEGATIVE_INFINITY, Float.NaN})
  void aBadSampleSpoilsOnlyTheWindowsThatHoldIt(float bad) {
    List<float[]> clean = run(spikes(1, 1, PaperFeature.ALL), real, imaginary);
    real[50] = bad;
    List<float[]> spoiled = run(spikes(1, 1, PaperFeature.ALL), real, imaginary);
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
    assertThat(run(spikes(1, 1, PaperFeature.ALL), zeros, zeros).get(0)).containsOnly(0f);
  }

  @Test
  void resetEqualsNew() {
    var features = spikes(2, 1, PaperFeature.ALL);
    float[][] first = run(features, real, imaginary).toArray(float[][]::new);

    features.add(real, imaginary);
    features.reset();
    assertThat(run(features, real, imaginary)).containsExactly(first);
  }

  @Test
  void aLaneDoesNotDependOnTheOthers() {
    var random = new Random(1);
    var wide = spikes(190, 67, PaperFeature.ALL);
    var narrow = spikes(190, 1, PaperFeature.ALL);
    var rows = new float[2][67];
    var out = new float[2][COUNT];
    // Long enough for the JIT to replace the loops with vector code.
    for (int n = 0; n < 50_000; n++) {
      for (int lane = 0; lane < 67; lane++) {
        rows[0][lane] = random.nextFloat() - 0.5f;
        rows[1][lane] = random.nextFloat() - 0.5f;
      }
      narrow.add(new float[] {rows[0][40]}, new float[] {rows[1][40]});
      if (wide.add(rows[0], rows[1])) {
        wide.compute(40, out[0]);
        narrow.compute(0, out[1]);
        assertThat(out[0]).isEqualTo(out[1]);
        assertThat(wide.running(PaperFeature.POWER, 40)).isEqualTo(out[0][2]);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2000, 32000})
  void theWholeChainMeasuresASineWithoutAllocating(int rateHz) {
    var filter = new BandPass(80, 500, 4, rateHz, 1);
    var hilbert = new Hilbert(80, 500, rateHz, rateHz / 150, 1);
    var features = new WindowFeatures(80, 500, rateHz, rateHz / 20, 1, PaperFeature.ALL);
    var builder = new ForestBuilder(List.of("mean"), List.of("a", "b"), 5);
    var forest = builder.leaf(1, 0).leaf(1, 0).leaf(1, 0).leaf(1, 0).leaf(1, 0).build();
    var row = new float[1];
    var out = new float[COUNT];
    var shares = new float[2];
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    // The least of several seconds, because loading and compiling code allocate now and then.
    long leastBytes = Long.MAX_VALUE;
    for (int second = 0; second < 6; second++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int n = 0; n < rateHz; n++) {
        row[0] = (float) (3000 + 10 * Math.sin(2 * Math.PI * 200 * n / rateHz));
        filter.step(row, hilbert.next());
        hilbert.imaginary(row);
        if (features.add(hilbert.real(), row)) {
          features.compute(0, out);
          forest.predict(out, shares);
        }
      }
      leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(leastBytes).isZero();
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
        .isThrownBy(() -> new WindowFeatures(80, 500, 256, 1, 1, PaperFeature.ALL))
        .withMessageContaining("rate of 256.0 Hz");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new WindowFeatures(33, 34, 256, 1, 1, PaperFeature.ALL))
        .withMessageContaining("4.0 Hz apart");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> spikes(0, 1, PaperFeature.ALL))
        .withMessageContaining("hopSamples");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PaperFeature.labelled("f14"))
        .withMessageContainingAll("f14", "zero_crossing_rate");
    assertThatIllegalStateException()
        .isThrownBy(() -> spikes(1, 1, PaperFeature.ALL).compute(0, new float[COUNT]));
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

  private static WindowFeatures spikes(int hop, int lanes, List<PaperFeature> selected) {
    return new WindowFeatures(30, 70, 256, hop, lanes, selected);
  }

  private static List<float[]> run(WindowFeatures features, float[] re, float[] im) {
    var windows = new ArrayList<float[]>();
    for (int n = 0; n < re.length; n++) {
      if (features.add(new float[] {re[n]}, new float[] {im[n]})) {
        var out = new float[COUNT];
        features.compute(0, out);
        windows.add(out);
      }
    }
    return windows;
  }
}
