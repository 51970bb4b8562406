package dev.sharpwave.dsp.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fits a mains frequency and its harmonics, by least squares, to some frames of a short stretch.
 * Each harmonic may change linearly over the stretch, which allows for mains that is off frequency.
 */
public final class HumFit {
  private static final int MOST_HARMONICS = 7;

  /** So many harmonics are fitted even if they alias, unless they land among the EEG's rhythms. */
  private static final int ALIASED_HARMONICS = 3;

  private static final double EEG_HZ = 20;

  /** Orthonormal and of zero mean, by frame and then by term. The fundamental's two come first. */
  private final float[][] basis;

  private final double[] levelWeights;
  private final float[] weights;
  private final float[] cosines;
  private final float[] sines;

  /** A fit to the frames with these indices, in rising order. */
  public HumFit(double mainsHz, double rateHz, int[] frames, int lanes) {
    List<double[]> waves = new ArrayList<>();
    for (int harmonic = 1; harmonic <= MOST_HARMONICS; harmonic++) {
      double hz = harmonic * mainsHz;
      boolean clear = Math.abs(Math.IEEEremainder(hz, rateHz)) > EEG_HZ;
      if (harmonic == 1 || hz < rateHz / 2 || (harmonic <= ALIASED_HARMONICS && clear)) {
        for (int i = 0; i < 4; i++) {
          waves.add(wave(frames, hz / rateHz, i % 2 * Math.PI / 2, i >= 2));
        }
      }
    }
    double[] constant = wave(frames, 0, 0, false);
    List<double[]> terms = new ArrayList<>();
    addTerm(terms, constant);
    waves.forEach(wave -> addTerm(terms, wave));
    levelWeights = levelWeights(waves, constant);
    weights = new float[terms.size() - 1];
    basis = new float[frames.length][weights.length];
    for (int frame = 0; frame < frames.length; frame++) {
      for (int term = 0; term < weights.length; term++) {
        basis[frame][term] = (float) terms.get(term + 1)[frame];
      }
    }
    cosines = new float[lanes];
    sines = new float[lanes];
  }

  /** Fits a steady fundamental to every lane, which is cheap. */
  public void fitFundamental(float[][] rows) {
    Arrays.fill(cosines, 0);
    Arrays.fill(sines, 0);
    for (int frame = 0; frame < rows.length; frame++) {
      addScaled(rows[frame], basis[frame][0], cosines);
      addScaled(rows[frame], basis[frame][1], sines);
    }
  }

  /** The sum of squares that {@link #fitFundamental} explained in a lane. */
  public float fundamentalEnergy(int lane) {
    return cosines[lane] * cosines[lane] + sines[lane] * sines[lane];
  }

  /** The sum of squares that all the terms explain in one lane. */
  public float energy(float[][] rows, int lane) {
    Arrays.fill(weights, 0);
    for (int frame = 0; frame < rows.length; frame++) {
      addScaled(basis[frame], rows[frame][lane], weights);
    }
    float sum = 0;
    for (float weight : weights) {
      sum += weight * weight;
    }
    return sum;
  }

  /** The level that one lane's hum rides on. Its plain mean would hold some of the hum. */
  public float level(float[][] rows, int lane) {
    double sum = 0;
    for (int frame = 0; frame < rows.length; frame++) {
      sum += levelWeights[frame] * rows[frame][lane];
    }
    return (float) sum;
  }

  /** How many degrees of freedom {@link #energy} takes up. */
  public int terms() {
    return weights.length;
  }

  /** Weights that sum to one, and that every wave is orthogonal to. */
  private static double[] levelWeights(List<double[]> waves, double[] constant) {
    List<double[]> terms = new ArrayList<>();
    waves.forEach(wave -> addTerm(terms, wave));
    addTerm(terms, constant);
    double[] last = terms.get(terms.size() - 1);
    double sum = dot(last, constant);
    return Arrays.stream(last).map(weight -> weight / sum).toArray();
  }

  private static void addScaled(float[] in, float factor, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * in[i];
    }
  }

  private static double[] wave(int[] frames, double cyclesPerFrame, double phase, boolean rising) {
    double[] wave = new double[frames.length];
    for (int i = 0; i < wave.length; i++) {
      double size = rising ? (double) frames[i] / frames[frames.length - 1] : 1;
      wave[i] = size * StrictMath.cos(2 * Math.PI * cyclesPerFrame * frames[i] + phase);
    }
    return wave;
  }

  /** One step of Gram-Schmidt. A wave that aliases onto the earlier ones adds nothing. */
  private static void addTerm(List<double[]> terms, double[] given) {
    double[] wave = given.clone();
    for (double[] term : terms) {
      double overlap = dot(term, wave);
      Arrays.setAll(wave, i -> wave[i] - overlap * term[i]);
    }
    double norm = Math.sqrt(dot(wave, wave));
    if (norm > 1e-4) {
      Arrays.setAll(wave, i -> wave[i] / norm);
      terms.add(wave);
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
