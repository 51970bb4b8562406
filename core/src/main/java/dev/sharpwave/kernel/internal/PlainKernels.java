package dev.sharpwave.kernel.internal;

import java.util.Arrays;

/**
 * The kernels as plain loops. JDK 17 turns one into vector instructions only if it has at most
 * about six arrays, all at the same offset.
 */
final class PlainKernels implements Kernels {
  @Override
  public String name() {
    return "plain";
  }

  @Override
  public int firstOutside(float[] values, int from, int to, float limit) {
    int i = from;
    while (i < to && Math.abs(values[i]) <= limit) {
      i++;
    }
    return i;
  }

  @Override
  public int firstAbove(float[] a, float limitOfA, float[] b, float limitOfB, int from) {
    for (int i = from; i < a.length; i++) {
      if (a[i] > limitOfA || b[i] > limitOfB) {
        return i;
      }
    }
    return a.length;
  }

  @Override
  public int firstAbove(float[] row, float limit, int from) {
    int i = from;
    while (i < row.length && !(row[i] > limit)) {
      i++;
    }
    return i;
  }

  @Override
  public void difference(float[] now, float[] before, float dither, float[] out, float[] moved) {
    for (int i = 0; i < out.length; i++) {
      float change = now[i] - before[i];
      moved[i] += Math.abs(change);
      out[i] = change + dither;
    }
  }

  @Override
  public void fir(float[] taps, float[][] ring, int first, float[] out) {
    Arrays.fill(out, 0);
    int mask = ring.length - 1;
    for (int t = 0; t < taps.length; t += TAPS_PER_PASS) {
      int at = first + t;
      addFour(
          out,
          ring[at & mask],
          ring[(at + 1) & mask],
          ring[(at + 2) & mask],
          ring[(at + 3) & mask],
          taps,
          t);
    }
  }

  private static void addFour(
      float[] out, float[] a, float[] b, float[] c, float[] d, float[] taps, int first) {
    float ka = taps[first];
    float kb = taps[first + 1];
    float kc = taps[first + 2];
    float kd = taps[first + 3];
    for (int i = 0; i < out.length; i++) {
      out[i] += (ka * a[i] + kb * b[i]) + (kc * c[i] + kd * d[i]);
    }
  }

  @Override
  public void oddFir(float[] taps, float[][] rows, int centre, float[] out) {
    int t = taps.length % 2;
    if (t == 1) {
      setOne(out, taps[0], rows[centre - 1], rows[centre + 1]);
    } else {
      Arrays.fill(out, 0);
    }
    for (; t < taps.length; t += 2) {
      int early = centre - 2 * t - 1;
      int late = centre + 2 * t + 1;
      addTwo(out, taps[t], rows[early], rows[late], taps[t + 1], rows[early - 2], rows[late + 2]);
    }
  }

  private static void setOne(float[] out, float g, float[] a, float[] b) {
    for (int i = 0; i < out.length; i++) {
      out[i] = g * (a[i] - b[i]);
    }
  }

  private static void addTwo(
      float[] out, float g, float[] a, float[] b, float h, float[] c, float[] d) {
    for (int i = 0; i < out.length; i++) {
      out[i] += g * (a[i] - b[i]) + h * (c[i] - d[i]);
    }
  }

  @Override
  public void biquad(
      float[] x0, float[] x2, float[] y1, float[] y2, float[] y0, float gain, float a1, float a2) {
    for (int i = 0; i < y0.length; i++) {
      y0[i] = gain * (x0[i] - x2[i]) - a2 * y2[i] - a1 * y1[i];
    }
  }

  @Override
  public void subtractHum(
      float[] row, float[] hum, float[] active, float[] residual, float[] limit, float step) {
    for (int i = 0; i < row.length; i++) {
      float sample = row[i];
      float expected = hum[i];
      float weight = active[i];
      float most = limit[i];
      float left = sample - expected;
      residual[i] = left;
      row[i] = sample - weight * expected;
      hum[i] = expected + step * Math.min(most, Math.max(-most, left));
    }
  }

  @Override
  public void moveLevels(float[] levels, float[] power, float floor, float[] steps) {
    for (int i = 0; i < levels.length; i++) {
      float level = levels[i];
      float sample = power[i] + floor;
      levels[i] = level + level * steps[i] * ((sample - level) / (sample + level));
    }
  }

  @Override
  public void divide(float factor, float[] a, float[] b, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = factor * a[i] / b[i];
    }
  }

  @Override
  public void square(float[] in, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = in[i] * in[i];
    }
  }

  @Override
  public void addSquares(float[] a, float[] b, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * a[i] + b[i] * b[i];
    }
  }

  @Override
  public void max(float[] a, float[] b, float[] c, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(a[i], Math.max(b[i], c[i]));
    }
  }

  @Override
  public void leak(float[] state, float keep, float[] in, float gain) {
    for (int i = 0; i < state.length; i++) {
      state[i] = keep * state[i] + gain * in[i];
    }
  }

  @Override
  public void foldMax(float[] values, int from, int width, float[] spare) {
    System.arraycopy(values, from, spare, 0, width);
    for (int i = 0; i < width; i++) {
      values[i] = Math.max(values[i], spare[i]);
    }
  }

  @Override
  public void foldSum(float[] values, int from, int width, float[] spare) {
    System.arraycopy(values, from, spare, 0, width);
    for (int i = 0; i < width; i++) {
      values[i] += spare[i];
    }
  }

  @Override
  public void scalePairs(
      int[] pairs,
      int from,
      float[] offsets,
      float[] fractions,
      float[] gains,
      float[] out,
      int to) {
    int channels = gains.length;
    for (int c = 0; c < channels; c++) {
      int pair = pairs[from + c];
      out[to + c] = ((short) pair + offsets[c] + fractions[c]) * gains[c];
      out[to + channels + c] = ((pair >> 16) + offsets[c] + fractions[c]) * gains[c];
    }
  }

  @Override
  public Stft stft(int lanes) {
    return new PlainStft(lanes);
  }
}
