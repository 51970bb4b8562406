package dev.sharpwave.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sharpwave.io.Mark;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScalpAndSeizureTest {
  private static final int RATE_HZ = 128;
  private static final int FRAMES = 60 * RATE_HZ;

  private static Simulator.Builder patient(boolean scalp) {
    var builder = Simulator.builder().seed(3).sampleRateHz(RATE_HZ).channels(19);
    return scalp ? builder.scalp() : builder;
  }

  private static double[][] read(Simulator simulator, int chunkFrames) {
    int channels = simulator.signal().channelCount();
    double[][] all = new double[channels][FRAMES];
    float[] chunk = new float[chunkFrames * channels];
    for (int done = 0; done < FRAMES; done += chunkFrames) {
      simulator.read(chunk, chunkFrames);
      for (int i = 0; i < chunk.length; i++) {
        all[i % channels][done + i / channels] = chunk[i];
      }
    }
    return all;
  }

  private static double powerAt(
      double[] x, int fromSecond, int toSecond, double lowHz, double highHz) {
    double power = 0;
    for (double hz = lowHz; hz <= highHz; hz += 1.0 / (toSecond - fromSecond)) {
      double re = 0;
      double im = 0;
      for (int i = fromSecond * RATE_HZ; i < toSecond * RATE_HZ; i++) {
        re += x[i] * Math.cos(2 * Math.PI * hz * i / RATE_HZ);
        im += x[i] * Math.sin(2 * Math.PI * hz * i / RATE_HZ);
      }
      power += re * re + im * im;
    }
    return power;
  }

  @Test
  void aSeizureSpreadsAndSlowsAndChangesNothingElse() {
    for (boolean scalp : new boolean[] {false, true}) {
      Simulator simulator = patient(scalp).seizure(20, 30).build();
      double[][] added = read(simulator, FRAMES);
      assertThat(read(patient(scalp).seizure(20, 30).build(), 3)).isDeepEqualTo(added);
      double[][] without = read(patient(scalp).build(), FRAMES);
      for (int c = 0; c < added.length; c++) {
        for (int i = 0; i < FRAMES; i++) {
          added[c][i] -= without[c][i];
        }
        assertThat(Arrays.copyOf(added[c], 20 * RATE_HZ)).containsOnly(0);
        assertThat(Arrays.copyOfRange(added[c], 50 * RATE_HZ, FRAMES)).containsOnly(0);
      }
      List<double[]> focus =
          Arrays.stream(added).filter(x -> powerAt(x, 20, 21, 5, 10) > 0).toList();
      assertThat(focus).hasSizeBetween(1, 4);
      assertThat(Arrays.stream(added).filter(x -> powerAt(x, 45, 47, 2, 5) > 0).count())
          .isGreaterThan(10);
      double[] x = focus.get(0);
      assertThat(powerAt(x, 21, 25, 5, 10)).isGreaterThan(5 * powerAt(x, 21, 25, 2, 4.5));
      assertThat(powerAt(x, 45, 49, 2, 4.5)).isGreaterThan(powerAt(x, 45, 49, 5, 10));
      assertThat(simulator.truth()).contains(Mark.of(20, 30, "seizure", "", null));
    }
  }

  @Test
  void theScalpHasAlphaBehindAndBlinksInFront() {
    Simulator simulator = patient(true).build();
    double[][] x = read(simulator, FRAMES);
    List<String> labels = simulator.signal().labels();
    double[] front = x[labels.indexOf("Fp1")];
    double[] back = x[labels.indexOf("O1")];
    assertThat(powerAt(back, 0, 20, 8, 12)).isGreaterThan(5 * powerAt(front, 0, 20, 8, 12));
    int[] peaks =
        simulator.truth().stream()
            .mapToInt(m -> (int) ((m.onsetSeconds() + 0.12) * RATE_HZ))
            .filter(i -> i < FRAMES)
            .toArray();
    assertThat(peaks).hasSizeBetween(8, 35);
    assertThat(Arrays.stream(peaks).mapToDouble(i -> front[i]).average().orElseThrow())
        .isGreaterThan(80);
    assertThat(Arrays.stream(peaks).mapToDouble(i -> back[i]).average().orElseThrow())
        .isLessThan(30);
    double[] ecg = x[labels.indexOf("ECG")];
    assertThat(IntStream.range(1, FRAMES).filter(i -> ecg[i - 1] < 450 && ecg[i] >= 450).count())
        .isBetween(55L, 90L);
  }

  @Test
  void everyWidthHasDistinctLabels() {
    for (int channels : new int[] {1, 19, 83, 200}) {
      assertThat(patient(true).channels(channels).build().signal().labels())
          .hasSize(channels + 2)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void refusesASeizureWithoutATime() {
    assertThatIllegalArgumentException().isThrownBy(() -> patient(true).seizure(-1, 5));
    assertThatIllegalArgumentException().isThrownBy(() -> patient(true).seizure(1, Double.NaN));
  }
}
