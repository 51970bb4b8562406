package dev.sharpwave.dsp.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The filters of an EEG reader, over many lanes: a low cut, a high cut and a notch, each 0 for
 * none. A lane starts as if its first sample had always been there, and starts again after a NaN.
 */
public final class DisplayFilter {
  /** From here on a low cut isolates HFOs, and must be steep to hide the far larger slow waves. */
  private static final double STEEP_FROM_HZ = 30;

  private static final double NOTCH_Q = 15;
  private static final double[] FOURTH_ORDER_Q = {0.5411961, 1.3065630};

  private final class Section {
    final double b0, b1, b2, a1, a2;
    final double[] first = new double[row.length];
    final double[] second = new double[row.length];

    Section(double b0, double b1, double b2, double a0, double a1, double a2) {
      this.b0 = b0 / a0;
      this.b1 = b1 / a0;
      this.b2 = b2 / a0;
      this.a1 = a1 / a0;
      this.a2 = a2 / a0;
    }

    void step(double[] values) {
      for (int i = 0; i < values.length; i++) {
        double in = values[i];
        double out = b0 * in + first[i];
        first[i] = b1 * in - a1 * out + second[i];
        second[i] = b2 * in - a2 * out;
        values[i] = out;
      }
    }
  }

  private final double[] row;
  private final double[] offsets;
  private final List<Section> sections = new ArrayList<>();

  /** A filter that the rate cannot carry is left out. */
  public DisplayFilter(
      double lowCutHz, double highCutHz, double notchHz, double rateHz, int lanes) {
    row = new double[lanes];
    offsets = new double[lanes];
    Arrays.fill(offsets, Double.NaN);
    double low = 2 * Math.PI * lowCutHz / rateHz;
    double high = 2 * Math.PI * highCutHz / rateHz;
    double notch = 2 * Math.PI * notchHz / rateHz;
    if (fits(low) && lowCutHz < STEEP_FROM_HZ) {
      double k = Math.tan(low / 2);
      sections.add(new Section(1, -1, 0, k + 1, k - 1, 0));
    } else if (fits(low)) {
      for (double q : FOURTH_ORDER_Q) {
        add((1 + Math.cos(low)) / 2, -1 - Math.cos(low), low, q);
      }
    }
    if (fits(high)) {
      add((1 - Math.cos(high)) / 2, 1 - Math.cos(high), high, Math.sqrt(0.5));
    }
    if (fits(notch)) {
      add(1, -2 * Math.cos(notch), notch, NOTCH_Q);
    }
  }

  private static boolean fits(double radians) {
    return radians > 0 && radians < 0.95 * Math.PI;
  }

  private void add(double outer, double middle, double radians, double q) {
    double alpha = Math.sin(radians) / (2 * q);
    sections.add(new Section(outer, middle, outer, 1 + alpha, -2 * Math.cos(radians), 1 - alpha));
  }

  /**
   * Filters one frame's lanes, less each one's first sample. The result is overwritten by the next.
   */
  public double[] step(float[] samples, int firstLane) {
    for (int i = 0; i < row.length; i++) {
      row[i] = samples[firstLane + i] - offsets[i];
      if (!Double.isFinite(row[i])) {
        restart(i, samples[firstLane + i]);
      }
    }
    for (int s = 0; s < sections.size(); s++) {
      sections.get(s).step(row);
    }
    return row;
  }

  private void restart(int lane, float sample) {
    offsets[lane] = Float.isFinite(sample) ? sample : Double.NaN;
    row[lane] = sample - offsets[lane];
    for (Section section : sections) {
      section.first[lane] = 0;
      section.second[lane] = 0;
    }
  }
}
