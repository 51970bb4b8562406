package dev.sharpwave.kernel.internal;

import java.util.Arrays;

/**
 * The kernels as plain loops across the lanes. JDK 17 turns one into vector instructions only if it
 * is short and reads all its arrays at the same offset. Starting such a loop costs as much as
 * running it over dozens of lanes.
 */
final class PlainKernels implements Kernels {

  private static final float TINY = 1e-20f;

  @Override
  public String name() {
    return "plain";
  }

  @Override
  public int rowWidth(int lanes) {
    return lanes;
  }

  @Override
  public boolean takes(int width) {
    return true;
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
  public int firstAbove(float[] row, float limit, int from) {
    for (int i = from; i < row.length; i++) {
      if (row[i] > limit) {
        return i;
      }
    }
    return row.length;
  }

  @Override
  public void difference(
      float[] frames,
      int at,
      int stride,
      int lanes,
      float[] level,
      float[] travel,
      float[][] out,
      int first,
      int count) {
    for (int t = 0; t < count; t++) {
      System.arraycopy(frames, at + t * stride, out[first + t], 0, lanes);
      difference(out[first + t], level, travel);
    }
  }

  private static void difference(float[] row, float[] level, float[] travel) {
    for (int i = 0; i < row.length; i++) {
      float now = row[i];
      float change = now - level[i];
      level[i] = now;
      row[i] = change;
      travel[i] += Math.abs(change);
    }
  }

  @Override
  public void fir(float[] taps, float[][] rows, int first, float start, float[] out) {
    setFour(out, start, rows[first], rows[first + 1], rows[first + 2], rows[first + 3], taps);
    for (int t = TAPS_PER_PASS; t < taps.length; t += TAPS_PER_PASS) {
      int at = first + t;
      addFour(out, rows[at], rows[at + 1], rows[at + 2], rows[at + 3], taps, t);
    }
  }

  private static void setFour(
      float[] out, float start, float[] a, float[] b, float[] c, float[] d, float[] taps) {
    float ka = taps[0];
    float kb = taps[1];
    float kc = taps[2];
    float kd = taps[3];
    for (int i = 0; i < out.length; i++) {
      out[i] = start + (ka * a[i] + kb * b[i]) + (kc * c[i] + kd * d[i]);
    }
  }

  private static void addFour(
      float[] out, float[] a, float[] b, float[] c, float[] d, float[] taps, int first) {
    float ka = taps[first];
    float kb = taps[first + 1];
    float kc = taps[first + 2];
    float kd = taps[first + 3];
    for (int i = 0; i < out.length; i++) {
      out[i] = out[i] + (ka * a[i] + kb * b[i]) + (kc * c[i] + kd * d[i]);
    }
  }

  @Override
  public void oddFir(float[] taps, float[][] rows, int early, int late, int step, float[] out) {
    setOne(out, taps[0], rows[early], rows[late]);
    int t = 1;
    for (; t + 1 < taps.length; t += 2) {
      int a = early - t * step;
      int b = late + t * step;
      addTwo(out, taps[t], rows[a], rows[b], taps[t + 1], rows[a - step], rows[b + step]);
    }
    if (t < taps.length) {
      addOne(out, taps[t], rows[early - t * step], rows[late + t * step]);
    }
  }

  private static void setOne(float[] out, float g, float[] a, float[] b) {
    for (int i = 0; i < out.length; i++) {
      out[i] = g * (a[i] - b[i]);
    }
  }

  private static void addOne(float[] out, float g, float[] a, float[] b) {
    for (int i = 0; i < out.length; i++) {
      out[i] += g * (a[i] - b[i]);
    }
  }

  private static void addTwo(
      float[] out, float g, float[] a, float[] b, float h, float[] c, float[] d) {
    for (int i = 0; i < out.length; i++) {
      out[i] = out[i] + g * (a[i] - b[i]) + h * (c[i] - d[i]);
    }
  }

  @Override
  public void biquad(
      Section section, float[][] in, int firstIn, float[][] out, int firstOut, int count) {
    for (int t = 0; t < count; t++) {
      int x = firstIn + t;
      int y = firstOut + t;
      biquad(section, in[x], in[x - section.lag()], out[y - 1], out[y - 2], out[y]);
    }
  }

  private static void biquad(
      Section section, float[] x, float[] before, float[] y1, float[] y2, float[] y) {
    float gain = section.gain();
    float sign = section.sign();
    float a1 = section.a1();
    float a2 = section.a2();
    for (int i = 0; i < y.length; i++) {
      y[i] = gain * (x[i] + sign * before[i]) - a2 * y2[i] - a1 * y1[i];
    }
  }

  @Override
  public void followHum(
      Comb comb,
      float[][] signal,
      int firstSignal,
      float[][] hum,
      int firstHum,
      int count,
      float[] sum,
      float[] limit) {
    for (int t = 0; t < count; t++) {
      int x = firstSignal + t;
      float[] next = hum[firstHum + t];
      lessMean(comb, signal[x], signal[x - comb.period()], signal[x - comb.delay()], sum, next);
      approach(hum[firstHum + t - comb.period()], comb.step(), limit, next);
    }
  }

  private static void lessMean(
      Comb comb, float[] entering, float[] leaving, float[] middle, float[] sum, float[] out) {
    float earlier = comb.earlier();
    float share = 1f / comb.period();
    for (int i = 0; i < out.length; i++) {
      float change = entering[i] - leaving[i];
      float total = sum[i] + change;
      out[i] = middle[i] - share * (total - earlier * change);
      sum[i] = total;
    }
  }

  private static void approach(float[] from, float step, float[] limit, float[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = from[i] + step * Math.min(limit[i], Math.max(-limit[i], target[i] - from[i]));
    }
  }

  @Override
  public void transform(Fft fft, float[][] rows, int first) {
    float[][] work = fft.work;
    int half = work.length / 2;
    for (int i = 0; i < half; i++) {
      float[] late = rows[first + Math.min(fft.taper.length - 1, half + i)];
      weigh(rows[first + i], fft.weight(i), late, fft.weight(half + i), work[i], work[half + i]);
    }
    int[] steps = fft.butterflies;
    for (int at = 0; at < steps.length; at += Fft.BUTTERFLY_INTS) {
      float[] even = work[steps[at]];
      float[] odd = work[steps[at + 2]];
      int turn = steps[at + 4];
      if (turn == 0) {
        weigh(even, 1, odd, 1, even, odd);
      } else {
        butterfly(
            even, work[steps[at + 1]], odd, work[steps[at + 3]], fft.cos[turn], fft.tan[turn]);
      }
    }
  }

  private static void weigh(float[] a, float g, float[] b, float h, float[] sum, float[] rest) {
    for (int i = 0; i < sum.length; i++) {
      float early = g * a[i];
      float late = h * b[i];
      sum[i] = early + late;
      rest[i] = early - late;
    }
  }

  // Turning by the tangent keeps the loop small. JDK 17 leaves it scalar with sine and cosine.
  private static void butterfly(
      float[] evenRe, float[] evenIm, float[] oddRe, float[] oddIm, float cos, float tan) {
    for (int i = 0; i < oddRe.length; i++) {
      float turnedRe = cos * (oddRe[i] - tan * oddIm[i]);
      float turnedIm = cos * (oddIm[i] + tan * oddRe[i]);
      float re = evenRe[i];
      float im = evenIm[i];
      evenRe[i] = re + turnedRe;
      evenIm[i] = re - turnedRe;
      oddRe[i] = turnedIm - im;
      oddIm[i] = turnedIm + im;
    }
  }

  @Override
  public void addProduct(float[] a, float[] b, float[] c, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] + b[i] * c[i];
    }
  }

  @Override
  public void power(float[] re, float[] im, float[] scale, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (re[i] * re[i] + im[i] * im[i]) * scale[i];
    }
  }

  @Override
  public void powerAndPull(
      float[] re,
      float[] im,
      float[] scale,
      float[] out,
      float share,
      float[] weight,
      float[] pulls) {
    power(re, im, scale, out);
    pull(out, share, weight, pulls);
  }

  private static void pull(float[] ratio, float share, float[] weight, float[] pulls) {
    float twice = 2 * share;
    for (int i = 0; i < pulls.length; i++) {
      pulls[i] += weight[i] * (1 - twice / (ratio[i] + share));
    }
  }

  @Override
  public void rescale(float[] scale, float[] step, float[] pulls) {
    for (int i = 0; i < scale.length; i++) {
      float factor = 1 - step[i] * pulls[i];
      float square = factor * factor;
      scale[i] *= square * square * factor;
    }
    Arrays.fill(pulls, 0);
  }

  @Override
  public void largest(float[][] rows, int first, int count, float[] out) {
    System.arraycopy(rows[first], 0, out, 0, out.length);
    for (int t = 1; t < count; t++) {
      raise(out, rows[first + t]);
    }
  }

  private static void raise(float[] out, float[] row) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(out[i], row[i]);
    }
  }

  @Override
  public void dot(float[][] a, int firstA, float[][] b, int firstB, int count, float[] out) {
    Arrays.fill(out, 0);
    for (int t = 0; t < count; t++) {
      addProduct(out, a[firstA + t], b[firstB + t], out);
    }
  }

  @Override
  public void extremes(float[][] rows, float[][] out) {
    largest(rows, 0, rows.length, out[0]);
    System.arraycopy(rows[0], 0, out[1], 0, out[1].length);
    for (float[] row : rows) {
      lower(out[1], row);
    }
    for (int side = 0; side < 2; side++) {
      Arrays.fill(out[2 + side], 0);
      for (float[] row : rows) {
        countEqual(row, out[side], out[2 + side]);
      }
      for (int i = 0; i < out[side].length; i++) {
        out[2 + side][i] = (int) out[2 + side][i];
      }
    }
  }

  private static void lower(float[] out, float[] row) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.min(out[i], row[i]);
    }
  }

  /** The quotient is 1 or next to nothing. A comparison would keep the loop from vectorising. */
  private static void countEqual(float[] row, float[] values, float[] counts) {
    for (int i = 0; i < row.length; i++) {
      counts[i] += TINY / (Math.abs(row[i] - values[i]) + TINY);
    }
  }

  @Override
  public void sumWindow(
      float[][] re, int firstRe, float[][] im, int firstIm, int count, int lane, float[][] sums) {
    for (int i = Math.max(0, lane), end = lane < 0 ? sums[0].length : lane + 1; i < end; i++) {
      float values = 0;
      float squares = 0;
      float envelopes = 0;
      float greatest = 0;
      float along = 0;
      float across = 0;
      float steps = 0;
      float reBefore = 0;
      float imBefore = 0;
      for (int t = 0; t < count; t++) {
        float x = re[firstRe + t][i];
        float y = im[firstIm + t][i];
        float envelope = (float) Math.sqrt(x * x + y * y);
        values += x;
        squares += x * x;
        envelopes += envelope;
        greatest = envelope > greatest ? envelope : greatest;
        along += x * reBefore + y * imBefore;
        across += y * reBefore - x * imBefore;
        steps += t == 0 ? 0 : Math.abs(x - reBefore);
        reBefore = x;
        imBefore = y;
      }
      sums[VALUES][i] = values;
      sums[SQUARES][i] = squares;
      sums[ENVELOPES][i] = envelopes;
      sums[GREATEST_ENVELOPE][i] = greatest;
      sums[TURNS_ALONG][i] = along;
      sums[TURNS_ACROSS][i] = across;
      sums[STEPS][i] = steps;
    }
  }
}
