package dev.sharpwave.kernel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Each vector kernel gives the bits of its plain twin. */
class KernelsTest {
  /** Works on rows in place. */
  private interface Use {
    void on(Kernels kernels, float[][] rows);
  }

  private static void assertTwins(Use use) {
    assumeTrue(
        ModuleLayer.boot().findModule(VectorModule.NAME).isPresent(),
        "this needs the module, which the build's second run of it has");
    assumeTrue(
        System.getProperty("os.arch").equals("amd64"),
        "other processors may have vectors that are too short");
    Kernels vector = Kernels.vector().orElseThrow();
    assertThat(vector.name()).startsWith("vector");
    for (int seed = 0; seed < 5; seed++) {
      float[][] expected = rows(vector.rowWidth(1 + 8 * seed), seed);
      float[][] actual = rows(vector.rowWidth(1 + 8 * seed), seed);
      use.on(Kernels.PLAIN, expected);
      use.on(vector, actual);
      assertThat(Arrays.deepEquals(expected, rows(vector.rowWidth(1 + 8 * seed), seed)))
          .as("nothing was written")
          .isFalse();
      assertThat(Arrays.deepEquals(actual, expected)).as("seed %s", seed).isTrue();
    }
  }

  private static float[][] rows(int lanes, int seed) {
    var random = new Random(seed);
    var rows = new float[300][lanes];
    for (float[] row : rows) {
      for (int i = 0; i < lanes; i++) {
        // Coarse enough for ties.
        row[i] = (float) (seed == 0 ? random.nextInt(9) + 1 : random.nextGaussian());
      }
    }
    return rows;
  }

  @Test
  void rowArithmetic() {
    assertTwins(
        (k, r) -> {
          k.addProduct(r[0], r[1], r[2], r[0]);
          k.power(r[3], r[4], r[5], r[3]);
          k.powerAndPull(r[6], r[7], r[8], r[6], 0.61f, r[9], r[10]);
          k.rescale(r[11], r[12], r[13]);
        });
  }

  @Test
  void differencesOfWholeAndPartialTiles() {
    assertTwins(
        (k, r) -> {
          float[] frames = rows(1000, 9)[0];
          frames[50] = Float.NaN;
          k.difference(frames, 3, 45, r[0].length, r[0], r[1], r, 10, 20);
          k.difference(frames, 900, 5, 5, r[2], r[3], r, 40, 20);
        });
  }

  @Test
  void filters() {
    float[] taps = rows(12, 7)[0];
    assertTwins(
        (k, r) -> {
          k.fir(taps, r, 5, 1e-3f, r[50]);
          for (int count = 1; count <= 4; count++) {
            k.oddFir(Arrays.copyOf(taps, count), r, 19, 21, 1 + count % 2, r[60 + count]);
          }
          k.biquad(new Kernels.Section(0.3f, -1, 2, -1.2f, 0.7f), r, 2, r, 72, 15);
          k.biquad(new Kernels.Section(0.3f, 1, 1, -1.2f, 0.7f), r, 2, r, 92, 1);
          Arrays.fill(r[101], 0.8f);
          k.followHum(new Kernels.Comb(5, 0.125f), r, 5, r, 110, 15, r[100], r[101]);
          k.followHum(new Kernels.Comb(6, 0.125f), r, 6, r, 140, 15, r[102], r[101]);
        });
  }

  @Test
  void searches() {
    assertTwins(
        (k, r) -> {
          r[0][9] = Float.NaN;
          for (int from = 0; from < r[0].length; from++) {
            r[10][from] = k.firstOutside(r[0], from, r[0].length - 1, 2.2f);
            r[11][from] = k.firstAbove(r[1], 1.5f, from);
          }
        });
  }

  @Test
  void sumsAndExtremes() {
    assertTwins(
        (k, r) -> {
          k.largest(r, 3, 24, r[100]);
          k.dot(r, 1, r, 2, 24, r[101]);
          k.extremes(Arrays.copyOf(r, 64), Arrays.copyOfRange(r, 110, 114));
          k.sumWindow(r, 2, r, 50, 45, -1, Arrays.copyOfRange(r, 120, 127));
          float[][] one = new float[7][r[0].length];
          k.sumWindow(r, 2, r, 50, 45, 11, one);
          for (int sum = 0; sum < one.length; sum++) {
            assertThat(one[sum][11]).isEqualTo(r[120 + sum][11]);
          }
        });
  }

  @Test
  void spectra() {
    assertTwins(
        (k, r) -> {
          for (int[] shape : new int[][] {{64, 64}, {256, 192}, {256, 128}}) {
            var fft = new Fft(shape[0], rows(shape[1], 8)[0], r[0].length);
            k.transform(fft, r, 7);
            System.arraycopy(fft.work, 0, r, 0, shape[0]);
          }
        });
  }

  @Test
  void theModuleDecidesWhichAreChosen() {
    assertThat(Kernels.CHOSEN.name())
        .isEqualTo(Kernels.vector().map(Kernels::name).orElse("plain"));
    if (ModuleLayer.boot().findModule(VectorModule.NAME).isEmpty()) {
      assertThat(Kernels.CHOSEN).isSameAs(Kernels.PLAIN);
    }
  }
}
