package dev.sharpwave.dsp.internal;

import dev.sharpwave.kernel.internal.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fits a mains frequency and its harmonics, by least squares, to some frames of a short stretch.
 * Each harmonic may change linearly over the stretch, which allows for mains that is off frequency.
 * Immutable.
 */
public final class HumFit {
  private static final int MOST_HARMONICS = 7;

  /** So many harmonics are fitted even if they alias, unless they land among the EEG's rhythms. */
  private static final int ALIASED_HARMONICS = 3;

  private static final double EEG_HZ = 20;

  /** Orthonormal and of zero mean, by term and then by frame. The fundamental's two come first. */
  private final float[][] basis;

  private final double[] levelWeights;

  /** A fit to the frames with these indices, in rising order. */
  public HumFit(double mainsHz, double rateHz, int[] frames) {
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
    basis = new float[terms.size() - 1][Kernels.wholePasses(frames.length)];
    for (int term = 0; term < basis.length; term++) {
      for (int frame = 0; frame < frames.length; frame++) {
        basis[term][frame] = (float) terms.get(term + 1)[frame];
      }
    }
  }

  /** Writes the two weights of a steady fundamental, for rows that are padded to whole passes. */
  public void fitFundamental(float[][] rows, float[] cosines, float[] sines) {
    Kernels kernels = Kernels.forRows(cosines.length);
    kernels.fir(basis[0], rows, 0, 0, cosines);
    kernels.fir(basis[1], rows, 0, 0, sines);
  }

  /** The sum of squares that all the terms explain in one lane's frames. */
  public float energy(float[] frames) {
    float sum = 0;
    for (float[] term : basis) {
      float weight = 0;
      for (int frame = 0; frame < frames.length; frame++) {
        weight += term[frame] * frames[frame];
      }
      sum += weight * weight;
    }
    return sum;
  }

  /** The level that one lane's hum rides on. Its plain mean would hold some of the hum. */
  public float level(float[] frames) {
    double sum = 0;
    for (int frame = 0; frame < frames.length; frame++) {
      sum += levelWeights[frame] * frames[frame];
    }
    return (float) sum;
  }

  /** How many degrees of freedom {@link #energy} takes up. */
  public int terms() {
    return basis.length;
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
