package dev.sharpwave.mark.internal;

import java.util.Arrays;

/**
 * One judged interval: its spectrum over the recording's floor, and its likeness to the others.
 *
 * <p>The paper's six features are the first two principal components of the spectrum in decibels;
 * its variance across frequencies; its mean cosine similarity to the judged intervals among the
 * three on either side; its cosine similarity to the recording's mean spectrum; and its mean level
 * below 5 Hz less that from 5 Hz up.
 */
public final class Profile {
  private static final double LOW_BAND_TOP_HZ = 5;

  private final int onsetSeconds;
  private final int endSeconds;
  private final double[] levelsDb;
  private final double simToNeighbours;
  private final double simToMean;
  private final float[] rhythm;

  Profile(
      int onsetSeconds,
      int endSeconds,
      double[] ratios,
      double simToNeighbours,
      double simToMean,
      float[] rhythm) {
    this.rhythm = rhythm;
    this.onsetSeconds = onsetSeconds;
    this.endSeconds = endSeconds;
    this.simToNeighbours = simToNeighbours;
    this.simToMean = simToMean;
    levelsDb = new double[ratios.length];
    for (int f = 0; f < ratios.length; f++) {
      levelsDb[f] = 20 * Math.log10(ratios[f]);
    }
  }

  public int onsetSeconds() {
    return onsetSeconds;
  }

  public int endSeconds() {
    return endSeconds;
  }

  /** The level at each frequency. The array is this profile's own, and must not be changed. */
  public double[] levelsDb() {
    return levelsDb;
  }

  public double meanDb() {
    return meanDb(0, levelsDb.length);
  }

  /** The features, in the order of {@link MarkerModel#FEATURES}. */
  public float[] features(Projection pca) {
    double mean = meanDb();
    double variance = 0;
    int lowBand = 0;
    for (int f = 0; f < levelsDb.length; f++) {
      variance += (levelsDb[f] - mean) * (levelsDb[f] - mean) / levelsDb.length;
      lowBand += WaveletBank.frequencyHz(f) < LOW_BAND_TOP_HZ ? 1 : 0;
    }
    float[] papers = {
      (float) pca.component(0, levelsDb),
      (float) pca.component(1, levelsDb),
      (float) variance,
      (float) simToNeighbours,
      (float) simToMean,
      (float) (meanDb(0, lowBand) - meanDb(lowBand, levelsDb.length))
    };
    float[] all = Arrays.copyOf(papers, MarkerModel.FEATURES.size());
    System.arraycopy(rhythm, 0, all, papers.length, rhythm.length);
    return all;
  }

  private double meanDb(int from, int to) {
    double sum = 0;
    for (int f = from; f < to; f++) {
      sum += levelsDb[f];
    }
    return sum / (to - from);
  }
}
