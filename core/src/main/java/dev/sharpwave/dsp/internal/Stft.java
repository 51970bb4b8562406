package dev.sharpwave.dsp.internal;

/**
 * The power spectrum of every lane's last 64 samples under a Hann window.
 *
 * <p>A library FFT takes one lane at a time. Here each butterfly is a loop across the lanes, which
 * the JIT turns into vector instructions. The 64 real samples go through a 32-point complex
 * transform.
 */
public final class Stft {
  /** Samples in the window. */
  public static final int SIZE = 64;

  private static final int HALF = SIZE / 2;
  private static final float[] WINDOW = new float[SIZE];
  private static final float[] COS = new float[HALF];
  private static final float[] SIN = new float[HALF];

  /** The sum of the window's squares: a bin's mean power for white noise of unit variance. */
  public static final float NOISE_GAIN = SIZE * 3 / 8f;

  static {
    for (int i = 0; i < SIZE; i++) {
      WINDOW[i] = (float) (0.5 - 0.5 * StrictMath.cos(2 * Math.PI * (i + 0.5) / SIZE));
    }
    for (int k = 0; k < HALF; k++) {
      COS[k] = (float) StrictMath.cos(2 * Math.PI * k / SIZE);
      SIN[k] = (float) -StrictMath.sin(2 * Math.PI * k / SIZE);
    }
  }

  private final float[][] re;
  private final float[][] im;

  /** Allocates the work rows. */
  public Stft(int lanes) {
    re = new float[HALF][lanes];
    im = new float[HALF][lanes];
  }

  /** Transforms the window that ends with the row {@code newest}. */
  public void transform(Rows in, long newest) {
    long first = newest - SIZE + 1;
    for (int m = 0; m < HALF; m += 2) {
      int even = 2 * (Integer.reverse(m) >>> 27);
      load(in, first, even, re[m], re[m + 1]);
      load(in, first, even + 1, im[m], im[m + 1]);
    }
    for (int span = 2; span < HALF; span *= 2) {
      for (int start = 0; start < HALF; start += 2 * span) {
        for (int j = 0; j < span; j++) {
          int a = start + j;
          int turn = j * HALF / span;
          butterfly(re[a], im[a], re[a + span], im[a + span], COS[turn], SIN[turn]);
        }
      }
    }
  }

  /** Writes the power of a bin from 1 to 31 of the last transform. */
  public void power(int bin, float[] out) {
    power(re[bin], im[bin], re[HALF - bin], im[HALF - bin], COS[bin], SIN[bin], out);
  }

  private static void power(
      float[] ar, float[] ai, float[] br, float[] bi, float cos, float sin, float[] out) {
    float plus = (1 + sin) / 2;
    float minus = (1 - sin) / 2;
    float cross = cos / 2;
    for (int i = 0; i < out.length; i++) {
      float real = plus * ar[i] + minus * br[i] + cross * (ai[i] + bi[i]);
      float imaginary = plus * ai[i] - minus * bi[i] + cross * (br[i] - ar[i]);
      out[i] = real * real + imaginary * imaginary;
    }
  }

  private static void load(Rows in, long first, int index, float[] sum, float[] difference) {
    float[] early = in.at(first + index);
    float[] late = in.at(first + index + HALF);
    float earlyWeight = WINDOW[index];
    float lateWeight = WINDOW[index + HALF];
    for (int i = 0; i < sum.length; i++) {
      float a = earlyWeight * early[i];
      float b = lateWeight * late[i];
      sum[i] = a + b;
      difference[i] = a - b;
    }
  }

  private static void butterfly(
      float[] ar, float[] ai, float[] br, float[] bi, float cos, float sin) {
    for (int i = 0; i < ar.length; i++) {
      float tr = cos * br[i] - sin * bi[i];
      float ti = cos * bi[i] + sin * br[i];
      float xr = ar[i];
      float xi = ai[i];
      ar[i] = xr + tr;
      ai[i] = xi + ti;
      br[i] = xr - tr;
      bi[i] = xi - ti;
    }
  }
}
