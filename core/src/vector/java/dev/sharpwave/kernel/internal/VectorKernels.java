package dev.sharpwave.kernel.internal;

import static dev.sharpwave.kernel.internal.Vectors.FLOATS;
import static dev.sharpwave.kernel.internal.Vectors.FOUR;
import static dev.sharpwave.kernel.internal.Vectors.LANES;
import static dev.sharpwave.kernel.internal.Vectors.WIDTH;
import static dev.sharpwave.kernel.internal.Vectors.all;
import static dev.sharpwave.kernel.internal.Vectors.larger;
import static dev.sharpwave.kernel.internal.Vectors.load;
import static dev.sharpwave.kernel.internal.Vectors.smaller;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;

import jdk.incubator.vector.FloatVector;

/**
 * The twins of {@link PlainKernels}, with the same operations in the same order. A row is a whole
 * number of groups of vectors, so no loop has a remainder, and even a narrow one is fast.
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
  public int rowWidth(int lanes) {
    return lanes + Math.floorMod(-lanes, LANES);
  }

  /**
   * On wide rows the JIT does as well with the plain loops, and sooner, unless vectors are long.
   */
  @Override
  public boolean takes(int width) {
    return width % LANES == 0 && (width <= 2 * LANES || !FOUR);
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
  public int firstAbove(float[] row, float limit, int from) {
    for (int i = from & -WIDTH; i < row.length; i += WIDTH) {
      if (load(row, i).compare(GT, limit).anyTrue()) {
        for (int lane = Math.max(i, from); lane < i + WIDTH; lane++) {
          if (row[lane] > limit) {
            return lane;
          }
        }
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
    boolean whole = lanes == level.length;
    for (int t = 0; t < count; t++) {
      float[] row = out[first + t];
      if (!whole) {
        System.arraycopy(frames, at + t * stride, row, 0, lanes);
      }
      float[] source = whole ? frames : row;
      int offset = whole ? at + t * stride : 0;
      for (int i = 0; i < level.length; i += WIDTH) {
        FloatVector now = load(source, offset + i);
        FloatVector change = now.sub(load(level, i));
        now.intoArray(level, i);
        change.intoArray(row, i);
        load(travel, i).add(change.abs()).intoArray(travel, i);
      }
    }
  }

  @Override
  public void fir(float[] taps, float[][] rows, int first, float start, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector a = all(start);
      FloatVector b = a;
      FloatVector c = a;
      FloatVector d = a;
      for (int t = 0; t < taps.length; t += 2) {
        float[] x = rows[first + t];
        float[] y = rows[first + t + 1];
        FloatVector g = all(taps[t]);
        FloatVector h = all(taps[t + 1]);
        a = a.add(load(x, i).mul(g).add(load(y, i).mul(h)));
        b = b.add(load(x, i + WIDTH).mul(g).add(load(y, i + WIDTH).mul(h)));
        if (FOUR) {
          c = c.add(load(x, i + 2 * WIDTH).mul(g).add(load(y, i + 2 * WIDTH).mul(h)));
          d = d.add(load(x, i + 3 * WIDTH).mul(g).add(load(y, i + 3 * WIDTH).mul(h)));
        }
      }
      a.intoArray(out, i);
      b.intoArray(out, i + WIDTH);
      if (FOUR) {
        c.intoArray(out, i + 2 * WIDTH);
        d.intoArray(out, i + 3 * WIDTH);
      }
    }
  }

  @Override
  public void oddFir(float[] taps, float[][] rows, int early, int late, int step, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector a = all(-0f);
      FloatVector b = a;
      FloatVector c = a;
      FloatVector d = a;
      for (int t = 0; t < taps.length; t++) {
        float[] x = rows[early - t * step];
        float[] y = rows[late + t * step];
        FloatVector g = all(taps[t]);
        a = a.add(load(x, i).sub(load(y, i)).mul(g));
        b = b.add(load(x, i + WIDTH).sub(load(y, i + WIDTH)).mul(g));
        if (FOUR) {
          c = c.add(load(x, i + 2 * WIDTH).sub(load(y, i + 2 * WIDTH)).mul(g));
          d = d.add(load(x, i + 3 * WIDTH).sub(load(y, i + 3 * WIDTH)).mul(g));
        }
      }
      a.intoArray(out, i);
      b.intoArray(out, i + WIDTH);
      if (FOUR) {
        c.intoArray(out, i + 2 * WIDTH);
        d.intoArray(out, i + 3 * WIDTH);
      }
    }
  }

  /** Two vectors at a time, whose last outputs stay in registers. */
  @Override
  public void biquad(
      Section section, float[][] in, int firstIn, float[][] out, int firstOut, int count) {
    FloatVector gain = all(section.gain());
    FloatVector sign = all(section.sign());
    FloatVector a1 = all(section.a1());
    FloatVector a2 = all(section.a2());
    int firstBefore = firstIn - section.lag();
    for (int i = 0; i < out[firstOut].length; i += 2 * WIDTH) {
      FloatVector left1 = load(out[firstOut - 1], i);
      FloatVector left2 = load(out[firstOut - 2], i);
      FloatVector right1 = load(out[firstOut - 1], i + WIDTH);
      FloatVector right2 = load(out[firstOut - 2], i + WIDTH);
      for (int t = 0; t < count; t++) {
        float[] x = in[firstIn + t];
        float[] before = in[firstBefore + t];
        FloatVector left = load(x, i).add(load(before, i).mul(sign));
        FloatVector right = load(x, i + WIDTH).add(load(before, i + WIDTH).mul(sign));
        left = left.mul(gain).sub(left2.mul(a2)).sub(left1.mul(a1));
        right = right.mul(gain).sub(right2.mul(a2)).sub(right1.mul(a1));
        left.intoArray(out[firstOut + t], i);
        right.intoArray(out[firstOut + t], i + WIDTH);
        left2 = left1;
        left1 = left;
        right2 = right1;
        right1 = right;
      }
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
    FloatVector earlier = all(comb.earlier());
    FloatVector share = all(1f / comb.period());
    FloatVector step = all(comb.step());
    int period = comb.period();
    int delay = comb.delay();
    for (int t = 0; t < count; t++) {
      float[] entering = signal[firstSignal + t];
      float[] leaving = signal[firstSignal + t - period];
      float[] middle = signal[firstSignal + t - delay];
      float[] last = hum[firstHum + t - period];
      float[] next = hum[firstHum + t];
      for (int i = 0; i < sum.length; i += WIDTH) {
        FloatVector change = load(entering, i).sub(load(leaving, i));
        FloatVector total = load(sum, i).add(change);
        FloatVector target = load(middle, i).sub(total.sub(change.mul(earlier)).mul(share));
        FloatVector from = load(last, i);
        FloatVector most = load(limit, i);
        total.intoArray(sum, i);
        from.add(smaller(larger(target.sub(from), most.neg()), most).mul(step)).intoArray(next, i);
      }
    }
  }

  @Override
  public void transform(Fft fft, float[][] rows, int first) {
    fourPoints(fft, rows, first);
    join(fft);
  }

  /** Tapers the rows and takes them through the first two stages, which need no turn. */
  private static void fourPoints(Fft fft, float[][] rows, int first) {
    int apart = fft.work.length / 4;
    int last = fft.taper.length - 1;
    for (int t = 0; t < apart; t++) {
      float[] a = rows[first + t];
      float[] b = rows[first + t + apart];
      float[] c = rows[first + Math.min(last, t + 2 * apart)];
      float[] d = rows[first + Math.min(last, t + 3 * apart)];
      FloatVector ka = all(fft.weight(t));
      FloatVector kb = all(fft.weight(t + apart));
      FloatVector kc = all(fft.weight(t + 2 * apart));
      FloatVector kd = all(fft.weight(t + 3 * apart));
      for (int i = 0; i < a.length; i += WIDTH) {
        FloatVector w = load(a, i).mul(ka);
        FloatVector x = load(b, i).mul(kb);
        FloatVector y = load(c, i).mul(kc);
        FloatVector z = load(d, i).mul(kd);
        FloatVector even = w.add(y);
        FloatVector odd = x.add(z);
        even.add(odd).intoArray(fft.work[t], i);
        even.sub(odd).intoArray(fft.work[t + apart], i);
        w.sub(y).intoArray(fft.work[t + 2 * apart], i);
        x.sub(z).intoArray(fft.work[t + 3 * apart], i);
      }
    }
  }

  private static void join(Fft fft) {
    float[][] work = fft.work;
    int[] steps = fft.butterflies;
    for (int at = work.length / 4 * Fft.BUTTERFLY_INTS;
        at < steps.length;
        at += Fft.BUTTERFLY_INTS) {
      float[] evenRe = work[steps[at]];
      float[] oddRe = work[steps[at + 2]];
      int turn = steps[at + 4];
      if (turn == 0) {
        for (int i = 0; i < evenRe.length; i += WIDTH) {
          FloatVector even = load(evenRe, i);
          FloatVector odd = load(oddRe, i);
          even.add(odd).intoArray(evenRe, i);
          even.sub(odd).intoArray(oddRe, i);
        }
        continue;
      }
      float[] evenIm = work[steps[at + 1]];
      float[] oddIm = work[steps[at + 3]];
      FloatVector cos = all(fft.cos[turn]);
      FloatVector tan = all(fft.tan[turn]);
      for (int i = 0; i < evenRe.length; i += WIDTH) {
        FloatVector x = load(oddRe, i);
        FloatVector y = load(oddIm, i);
        FloatVector re = load(evenRe, i);
        FloatVector im = load(evenIm, i);
        FloatVector turnedRe = x.sub(y.mul(tan)).mul(cos);
        FloatVector turnedIm = y.add(x.mul(tan)).mul(cos);
        re.add(turnedRe).intoArray(evenRe, i);
        re.sub(turnedRe).intoArray(evenIm, i);
        turnedIm.sub(im).intoArray(oddRe, i);
        turnedIm.add(im).intoArray(oddIm, i);
      }
    }
  }

  @Override
  public void addProduct(float[] a, float[] b, float[] c, float[] out) {
    for (int i = 0; i < out.length; i += WIDTH) {
      load(a, i).add(load(b, i).mul(load(c, i))).intoArray(out, i);
    }
  }

  @Override
  public void power(float[] re, float[] im, float[] scale, float[] out) {
    for (int i = 0; i < out.length; i += WIDTH) {
      FloatVector x = load(re, i);
      FloatVector y = load(im, i);
      x.mul(x).add(y.mul(y)).mul(load(scale, i)).intoArray(out, i);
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
    for (int i = 0; i < out.length; i += WIDTH) {
      FloatVector x = load(re, i);
      FloatVector y = load(im, i);
      FloatVector power = x.mul(x).add(y.mul(y)).mul(load(scale, i));
      FloatVector pull = all(1).sub(all(2 * share).div(power.add(share)));
      load(pulls, i).add(load(weight, i).mul(pull)).intoArray(pulls, i);
      power.intoArray(out, i);
    }
  }

  @Override
  public void rescale(float[] scale, float[] step, float[] pulls) {
    for (int i = 0; i < scale.length; i += WIDTH) {
      FloatVector factor = all(1).sub(load(step, i).mul(load(pulls, i)));
      FloatVector square = factor.mul(factor);
      load(scale, i).mul(square.mul(square).mul(factor)).intoArray(scale, i);
      all(0).intoArray(pulls, i);
    }
  }

  @Override
  public void largest(float[][] rows, int first, int count, float[] out) {
    for (int i = 0; i < out.length; i += 2 * WIDTH) {
      FloatVector a = load(rows[first], i);
      FloatVector b = load(rows[first], i + WIDTH);
      for (int t = 1; t < count; t++) {
        a = larger(a, load(rows[first + t], i));
        b = larger(b, load(rows[first + t], i + WIDTH));
      }
      a.intoArray(out, i);
      b.intoArray(out, i + WIDTH);
    }
  }

  @Override
  public void dot(float[][] a, int firstA, float[][] b, int firstB, int count, float[] out) {
    for (int i = 0; i < out.length; i += 2 * WIDTH) {
      FloatVector left = all(0);
      FloatVector right = left;
      for (int t = 0; t < count; t++) {
        float[] x = a[firstA + t];
        float[] y = b[firstB + t];
        left = left.add(load(x, i).mul(load(y, i)));
        right = right.add(load(x, i + WIDTH).mul(load(y, i + WIDTH)));
      }
      left.intoArray(out, i);
      right.intoArray(out, i + WIDTH);
    }
  }

  @Override
  public void extremes(float[][] rows, float[][] out) {
    for (int i = 0; i < out[0].length; i += WIDTH) {
      FloatVector highest = load(rows[0], i);
      FloatVector lowest = highest;
      for (float[] row : rows) {
        highest = larger(highest, load(row, i));
        lowest = smaller(lowest, load(row, i));
      }
      highest.intoArray(out[0], i);
      lowest.intoArray(out[1], i);
    }
    countEqual(rows, out[0], out[2]);
    countEqual(rows, out[1], out[3]);
  }

  private static void countEqual(float[][] rows, float[] values, float[] counts) {
    FloatVector zero = all(0);
    FloatVector one = all(1);
    for (int i = 0; i < counts.length; i += WIDTH) {
      FloatVector value = load(values, i);
      FloatVector count = zero;
      for (float[] row : rows) {
        count = count.add(zero.blend(one, load(row, i).compare(EQ, value)));
      }
      count.intoArray(counts, i);
    }
  }

  @Override
  public void sumWindow(
      float[][] re, int firstRe, float[][] im, int firstIm, int count, int lane, float[][] sums) {
    for (int i = Math.max(0, lane) & -WIDTH;
        i < (lane < 0 ? sums[0].length : lane + 1);
        i += WIDTH) {
      FloatVector values = all(0);
      FloatVector squares = values;
      FloatVector envelopes = values;
      FloatVector greatest = values;
      FloatVector along = values;
      FloatVector across = values;
      FloatVector steps = values;
      for (int t = 0; t < count; t++) {
        FloatVector x = load(re[firstRe + t], i);
        FloatVector y = load(im[firstIm + t], i);
        FloatVector envelope = x.mul(x).add(y.mul(y)).sqrt();
        values = values.add(x);
        squares = squares.add(x.mul(x));
        envelopes = envelopes.add(envelope);
        greatest = larger(greatest, envelope);
      }
      for (int t = 1; t < count; t++) {
        FloatVector x = load(re[firstRe + t], i);
        FloatVector y = load(im[firstIm + t], i);
        FloatVector reBefore = load(re[firstRe + t - 1], i);
        FloatVector imBefore = load(im[firstIm + t - 1], i);
        along = along.add(x.mul(reBefore).add(y.mul(imBefore)));
        across = across.add(y.mul(reBefore).sub(x.mul(imBefore)));
        steps = steps.add(x.sub(reBefore).abs());
      }
      values.intoArray(sums[VALUES], i);
      squares.intoArray(sums[SQUARES], i);
      envelopes.intoArray(sums[ENVELOPES], i);
      greatest.intoArray(sums[GREATEST_ENVELOPE], i);
      along.intoArray(sums[TURNS_ALONG], i);
      across.intoArray(sums[TURNS_ACROSS], i);
      steps.intoArray(sums[STEPS], i);
    }
  }
}
