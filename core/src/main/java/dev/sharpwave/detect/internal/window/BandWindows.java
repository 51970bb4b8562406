package dev.sharpwave.detect.internal.window;

import dev.sharpwave.dsp.internal.BandPass;
import dev.sharpwave.dsp.internal.Baseline;
import dev.sharpwave.dsp.internal.Hilbert;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.PaperFeature;
import dev.sharpwave.feature.internal.WindowFeatures;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** One band's filters and its latest window, for all channels. */
final class BandWindows {
  private static final int ORDER = 4;

  /** The Hilbert filter reaches this many cycles of the band's lower edge each way. */
  private static final double HILBERT_CYCLES = 0.9;

  /** The baseline's step for each second, which gives it a time constant of about 6 s. */
  private static final double BASELINE_STEP_PER_SECOND = 0.33;

  private static final float LARGEST_BASELINE_STEP = 0.8f;

  private final double rateHz;
  private final int windowFrames;
  private final BandPass bandPass;
  private final Hilbert hilbert;
  private final int delayFrames;
  private final float baselineStep;
  private final @Nullable WindowFeatures paper;
  private final float[] paperValues = new float[PaperFeature.ALL.size()];
  private final float[] squares;
  private final float[] envelopes;
  private final float[] greatest;
  private final float[] along;
  private final float[] across;
  private final float[] steps;
  private final float[] baselines;
  private final int[] learned;
  private Rows real = new Rows(1, 0);
  private Rows imaginary = real;
  private int extraFrames;
  private long frames;

  BandWindows(WindowBatch.Layout layout, int band, int windowFrames) {
    this.windowFrames = windowFrames;
    rateHz = layout.channels().sampleRateHz();
    int lanes = layout.channels().channelCount();
    double lowHz = layout.edgesHz().get(2 * band);
    double highHz = layout.edgesHz().get(2 * band + 1);
    bandPass = new BandPass(lowHz, highHz, ORDER, rateHz, lanes);
    // Near half the rate, the filter must be as long as it must near zero.
    double nearestEdgeHz = Math.min(lowHz, rateHz / 2 - highHz);
    hilbert =
        new Hilbert(
            lowHz,
            highHz,
            rateHz,
            (int)
                Math.min(
                    Hilbert.MAX_HALF_LENGTH, Math.ceil(HILBERT_CYCLES * rateHz / nearestEdgeHz)),
            lanes);
    delayFrames =
        hilbert.delaySamples()
            + (int) Math.round(bandPass.groupDelaySamples(Math.sqrt(lowHz * highHz)));
    baselineStep = (float) (BASELINE_STEP_PER_SECOND * layout.hopFrames() / rateHz);
    paper =
        layout.withPaper()
            ? new WindowFeatures(lowHz, highHz, rateHz, layout.hopFrames(), lanes, PaperFeature.ALL)
            : null;
    squares = new float[lanes];
    envelopes = new float[lanes];
    greatest = new float[lanes];
    along = new float[lanes];
    across = new float[lanes];
    steps = new float[lanes];
    baselines = new float[lanes];
    learned = new int[lanes];
  }

  int delayFrames() {
    return delayFrames;
  }

  /** Before any frame, lengthens its delay to that of the slowest band. */
  void delayBy(int totalFrames) {
    extraFrames = totalFrames - delayFrames;
    real = new Rows(windowFrames + extraFrames, squares.length);
    imaginary = new Rows(windowFrames + extraFrames, squares.length);
  }

  void add(float[] row) {
    bandPass.step(row, hilbert.next());
    System.arraycopy(hilbert.real(), 0, real.at(frames), 0, row.length);
    hilbert.imaginary(imaginary.at(frames));
    if (paper != null && frames >= delayFrames + extraFrames) {
      paper.add(real.at(frames - extraFrames), imaginary.at(frames - extraFrames));
    }
    frames++;
  }

  /**
   * Measures the window that has just ended. The batch must already say which channels touch a gap.
   */
  void measure(WindowBatch batch, int band) {
    sum();
    for (int lane = 0; lane < squares.length; lane++) {
      float[] out = batch.values;
      int at = batch.indexOf(lane, band);
      float mean = envelopes[lane] / windowFrames;
      out[at + WindowBatch.RMS] = (float) Math.sqrt(squares[lane] / windowFrames);
      out[at + WindowBatch.ENVELOPE_MEAN] = mean;
      out[at + WindowBatch.ENVELOPE_MAX] = greatest[lane];
      out[at + WindowBatch.FREQUENCY] =
          (float) (Math.abs(FastMath.atan2(across[lane], along[lane])) * rateHz / (2 * Math.PI));
      out[at + WindowBatch.LINE_LENGTH] = steps[lane];
      out[at + WindowBatch.OVER_BASELINE] =
          overBaseline(lane, mean, out[at + WindowBatch.TOUCHES_GAP] == 0);
      if (paper != null) {
        paper.compute(lane, paperValues);
        System.arraycopy(paperValues, 0, out, at + WindowBatch.MEASURES.size(), paperValues.length);
      }
    }
  }

  private void sum() {
    Arrays.fill(squares, 0);
    Arrays.fill(envelopes, 0);
    Arrays.fill(greatest, 0);
    Arrays.fill(along, 0);
    Arrays.fill(across, 0);
    Arrays.fill(steps, 0);
    long first = frames - extraFrames - windowFrames;
    for (long at = first; at < first + windowFrames; at++) {
      float[] re = real.at(at);
      float[] im = imaginary.at(at);
      addSizes(re, im, squares, envelopes, greatest);
      if (at > first) {
        addProducts(re, real.at(at - 1), 1, im, imaginary.at(at - 1), along);
        addProducts(im, real.at(at - 1), -1, re, imaginary.at(at - 1), across);
        addSteps(re, real.at(at - 1), steps);
      }
    }
  }

  /** A smooth running median, as {@link Baseline} is. */
  private float overBaseline(int lane, float mean, boolean sound) {
    float level = learned[lane] == 0 ? mean : baselines[lane];
    if (sound && mean > 0) {
      learned[lane] = Math.min(Integer.MAX_VALUE - 1, learned[lane] + 1);
      float step = Math.min(LARGEST_BASELINE_STEP, Math.max(baselineStep, 2f / learned[lane]));
      baselines[lane] = level + level * step * (mean - level) / (mean + level);
    }
    return level > 0 ? mean / level : 0;
  }

  private static void addSizes(
      float[] re, float[] im, float[] squares, float[] envelopes, float[] greatest) {
    for (int i = 0; i < re.length; i++) {
      float square = re[i] * re[i];
      float envelope = (float) Math.sqrt(square + im[i] * im[i]);
      squares[i] += square;
      envelopes[i] += envelope;
      greatest[i] = Math.max(greatest[i], envelope);
    }
  }

  private static void addProducts(
      float[] a, float[] b, float sign, float[] c, float[] d, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += a[i] * b[i] + sign * c[i] * d[i];
    }
  }

  private static void addSteps(float[] now, float[] before, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += Math.abs(now[i] - before[i]);
    }
  }
}
