package dev.sharpwave.kernel.internal;

import static dev.sharpwave.kernel.internal.Vectors.FLOATS;
import static dev.sharpwave.kernel.internal.Vectors.INTS;
import static dev.sharpwave.kernel.internal.Vectors.WIDTH;
import static dev.sharpwave.kernel.internal.Vectors.load;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * The twins of {@link PlainKernels}, with the same operations in the same order. Each takes whole
 * vectors, and then the lanes that are left one by one, since JDK 17 is slow to mask a load.
 */
final class VectorKernels implements Kernels {
  VectorKernels() {
    Vectors.requireFast();
  }

  @Override
  public String name() {
    return "vector, " + FLOATS.vectorBitSize() + " bits";
  }

  @Override
  public int firstOutside(float[] values, int from, int to, float limit) {
    int i = from;
    while (i <= to - WIDTH && load(values, i).abs().compare(LE, limit).allTrue()) {
      i += WIDTH;
    }
    while (i < to && Math.abs(values[i]) <= limit) {
      i++;
    }
    return i;
  }

  @Override
  public int firstAbove(float[] a, float limitOfA, float[] b, float limitOfB, int from) {
    int i = from;
    while (i <= a.length - WIDTH
        && !load(a, i).compare(GT, limitOfA).anyTrue()
        && !load(b, i).compare(GT, limitOfB).anyTrue()) {
      i += WIDTH;
    }
    while (i < a.length && !(a[i] > limitOfA || b[i] > limitOfB)) {
      i++;
    }
    return i;
  }

  @Override
  public int firstAbove(float[] row, float limit, int from) {
    int i = from;
    while (i <= row.length - WIDTH && !load(row, i).compare(GT, limit).anyTrue()) {
      i += WIDTH;
    }
    while (i < row.length && !(row[i] > limit)) {
      i++;
    }
    return i;
  }

  @Override
  public void difference(float[] now, float[] before, float dither, float[] out, float[] moved) {
    int i = 0;
    for (; i <= out.length - WIDTH; i += WIDTH) {
      FloatVector change = load(now, i).sub(load(before, i));
      load(moved, i).add(change.abs()).intoArray(moved, i);
      change.add(dither).intoArray(out, i);
    }
    for (; i < out.length; i++) {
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
    int i = 0;
    for (; i <= out.length - WIDTH; i += WIDTH) {
      FloatVector early = load(a, i).mul(ka).add(load(b, i).mul(kb));
      FloatVector late = load(c, i).mul(kc).add(load(d, i).mul(kd));
      load(out, i).add(early.add(late)).intoArray(out, i);
    }
    for (; i < out.length; i++) {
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
    int i = 0;
    for (; i <= out.length - WIDTH; i += WIDTH) {
      load(a, i).sub(load(b, i)).mul(g).intoArray(out, i);
    }
    for (; i < out.length; i++) {
      out[i] = g * (a[i] - b[i]);
    }
  }

  private static void addTwo(
      float[] out, float g, float[] a, float[] b, float h, float[] c, float[] d) {
    int i = 0;
    for (; i <= out.length - WIDTH; i += WIDTH) {
      FloatVector near = load(a, i).sub(load(b, i)).mul(g);
      FloatVector far = load(c, i).sub(load(d, i)).mul(h);
      load(out, i).add(near.add(far)).intoArray(out, i);
    }
    for (; i < out.length; i++) {
      out[i] += g * (a[i] - b[i]) + h * (c[i] - d[i]);
    }
  }

  @Override
  public void biquad(
      float[] x0, float[] x2, float[] y1, float[] y2, float[] y0, float gain, float a1, float a2) {
    int i = 0;
    for (; i <= y0.length - WIDTH; i += WIDTH) {
      FloatVector input = load(x0, i).sub(load(x2, i)).mul(gain);
      input.sub(load(y2, i).mul(a2)).sub(load(y1, i).mul(a1)).intoArray(y0, i);
    }
    for (; i < y0.length; i++) {
      y0[i] = gain * (x0[i] - x2[i]) - a2 * y2[i] - a1 * y1[i];
    }
  }

  @Override
  public void subtractHum(
      float[] row, float[] hum, float[] active, float[] residual, float[] limit, float step) {
    int i = 0;
    for (; i <= row.length - WIDTH; i += WIDTH) {
      FloatVector sample = load(row, i);
      FloatVector expected = load(hum, i);
      FloatVector most = load(limit, i);
      FloatVector left = sample.sub(expected);
      left.intoArray(residual, i);
      sample.sub(load(active, i).mul(expected)).intoArray(row, i);
      expected.add(most.min(most.neg().max(left)).mul(step)).intoArray(hum, i);
    }
    for (; i < row.length; i++) {
      float left = row[i] - hum[i];
      residual[i] = left;
      row[i] -= active[i] * hum[i];
      hum[i] += step * Math.min(limit[i], Math.max(-limit[i], left));
    }
  }

  @Override
  public void moveLevels(float[] levels, float[] power, float floor, float[] steps) {
    int i = 0;
    for (; i <= levels.length - WIDTH; i += WIDTH) {
      FloatVector level = load(levels, i);
      FloatVector sample = load(power, i).add(floor);
      FloatVector share = sample.sub(level).div(sample.add(level));
      level.add(level.mul(load(steps, i)).mul(share)).intoArray(levels, i);
    }
    for (; i < levels.length; i++) {
      float level = levels[i];
      float sample = power[i] + floor;
      levels[i] = level + level * steps[i] * ((sample - level) / (sample + level));
    }
  }

  @Override
  public void divide(float factor, float[] a, float[] b, float[] out) {
    int i = 0;
    for (; i <= out.length - WIDTH; i += WIDTH) {
      load(a, i).mul(factor).div(load(b, i)).intoArray(out, i);
    }
    for (; i < out.length; i++) {
      out[i] = factor * a[i] / b[i];
    }
  }

  @Override
  public void square(float[] in, float[] out) {
    int i = 0;
    for (; i <= out.length - WIDTH; i += WIDTH) {
      FloatVector value = load(in, i);
      value.mul(value).intoArray(out, i);
    }
    for (; i < out.length; i++) {
      out[i] = in[i] * in[i];
    }
  }

  @Override
  public void addSquares(float[] a, float[] b, float[] out) {
    int i = 0;
    for (; i <= out.length - WIDTH; i += WIDTH) {
      FloatVector first = load(a, i);
      FloatVector second = load(b, i);
      first.mul(first).add(second.mul(second)).intoArray(out, i);
    }
    for (; i < out.length; i++) {
      out[i] = a[i] * a[i] + b[i] * b[i];
    }
  }

  @Override
  public void max(float[] a, float[] b, float[] c, float[] out) {
    int i = 0;
    for (; i <= out.length - WIDTH; i += WIDTH) {
      load(a, i).max(load(b, i).max(load(c, i))).intoArray(out, i);
    }
    for (; i < out.length; i++) {
      out[i] = Math.max(a[i], Math.max(b[i], c[i]));
    }
  }

  @Override
  public void leak(float[] state, float keep, float[] in, float gain) {
    int i = 0;
    for (; i <= state.length - WIDTH; i += WIDTH) {
      load(state, i).mul(keep).add(load(in, i).mul(gain)).intoArray(state, i);
    }
    for (; i < state.length; i++) {
      state[i] = keep * state[i] + gain * in[i];
    }
  }

  @Override
  public void foldMax(float[] values, int from, int width, float[] spare) {
    int i = 0;
    for (; i <= width - WIDTH; i += WIDTH) {
      load(values, i).max(load(values, from + i)).intoArray(values, i);
    }
    for (; i < width; i++) {
      values[i] = Math.max(values[i], values[from + i]);
    }
  }

  @Override
  public void foldSum(float[] values, int from, int width, float[] spare) {
    int i = 0;
    for (; i <= width - WIDTH; i += WIDTH) {
      load(values, i).add(load(values, from + i)).intoArray(values, i);
    }
    for (; i < width; i++) {
      values[i] += values[from + i];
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
    int c = 0;
    for (; c <= channels - WIDTH; c += WIDTH) {
      IntVector pair = IntVector.fromArray(INTS, pairs, from + c);
      var early = (FloatVector) pair.lanewise(LSHL, 16).lanewise(ASHR, 16).convert(I2F, 0);
      var late = (FloatVector) pair.lanewise(ASHR, 16).convert(I2F, 0);
      FloatVector offset = load(offsets, c);
      FloatVector fraction = load(fractions, c);
      FloatVector gain = load(gains, c);
      early.add(offset).add(fraction).mul(gain).intoArray(out, to + c);
      late.add(offset).add(fraction).mul(gain).intoArray(out, to + channels + c);
    }
    for (; c < channels; c++) {
      int pair = pairs[from + c];
      out[to + c] = ((short) pair + offsets[c] + fractions[c]) * gains[c];
      out[to + channels + c] = ((pair >> 16) + offsets[c] + fractions[c]) * gains[c];
    }
  }

  @Override
  public Stft stft(int lanes) {
    return lanes < WIDTH ? new PlainStft(lanes) : new VectorStft(lanes);
  }
}
