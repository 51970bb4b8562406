package dev.sharpwave.kernel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Each vector kernel gives the bits of its plain twin, at widths with and without a remainder. */
class KernelsTest {
  private static final int[] WIDTHS = {1, 3, 7, 8, 15, 16, 17, 24, 33, 64, 100};
  private static final float[] ODD_VALUES = {
    0f, -0f, Float.NaN, Float.POSITIVE_INFINITY, -1e30f, 1e-42f
  };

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
    for (int lanes : WIDTHS) {
      for (boolean odd : new boolean[] {false, true}) {
        float[][] expected = rows(lanes, odd);
        float[][] actual = rows(lanes, odd);
        use.on(Kernels.PLAIN, expected);
        use.on(vector, actual);
        assertThat(Arrays.deepEquals(expected, rows(lanes, odd)))
            .as("nothing was written")
            .isFalse();
        assertThat(Arrays.deepEquals(actual, expected)).as("%s lanes", lanes).isTrue();
      }
    }
  }

  private static float[][] rows(int lanes, boolean odd) {
    var random = new Random(lanes);
    var rows = new float[128][lanes];
    for (float[] row : rows) {
      for (int i = 0; i < lanes; i++) {
        row[i] =
            odd && lanes > 1 && random.nextInt(20) == 0
                ? ODD_VALUES[random.nextInt(ODD_VALUES.length)]
                : (float) random.nextGaussian();
      }
    }
    return rows;
  }

  @Test
  void rowArithmetic() {
    assertTwins(
        (k, r) -> {
          k.difference(r[0], r[1], 1e-3f, r[2], r[3]);
          k.biquad(r[4], r[5], r[6], r[7], r[8], 0.3f, -1.2f, 0.7f);
          k.subtractHum(r[9], r[10], r[11], r[12], r[13], 0.125f);
          k.moveLevels(r[14], r[15], 1e-3f, r[16]);
          k.divide(0.61f, r[17], r[18], r[17]);
          k.square(r[19], r[19]);
          k.addSquares(r[20], r[21], r[20]);
          k.max(r[22], r[23], r[24], r[25]);
          k.leak(r[26], 0.97f, r[27], 2);
        });
  }

  @Test
  void filters() {
    float[] taps = rows(12, false)[0];
    assertTwins(
        (k, r) -> {
          k.fir(taps, r, -5, r[50]);
          for (int count = 1; count <= 4; count++) {
            k.oddFir(Arrays.copyOf(taps, count), r, 20, r[60 + count]);
          }
        });
  }

  @Test
  void searches() {
    assertTwins(
        (k, r) -> {
          int lanes = r[0].length;
          for (int from = 0; from < lanes; from++) {
            r[10][from] = k.firstOutside(r[0], from, lanes, 2.2f);
            r[11][from] = k.firstAbove(r[1], 2, r[2], 2.5f, from);
            r[12][from] = k.firstAbove(r[3], 2, from);
          }
        });
  }

  @Test
  void folds() {
    assertTwins(
        (k, r) -> {
          int width = r[0].length / 2;
          int from = r[0].length - width;
          k.foldMax(r[0], from, width, new float[width]);
          k.foldSum(r[1], from, width, new float[width]);
          r[2][0]++;
        });
  }

  @Test
  void decoding() {
    assertTwins(
        (k, r) -> {
          int lanes = r[0].length;
          var out = new float[2 * lanes + 5];
          k.scalePairs(new Random(1).ints(lanes + 3).toArray(), 3, r[0], r[1], r[2], out, 5);
          r[3] = out;
        });
  }

  @Test
  void spectra() {
    assertTwins(
        (k, r) -> {
          int lanes = r[0].length;
          Stft stft = k.stft(lanes);
          var powers = new float[31 * lanes];
          stft.transform(r, 140, powers);
          stft.transform(r, 152, powers);
          r[0] = powers;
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
