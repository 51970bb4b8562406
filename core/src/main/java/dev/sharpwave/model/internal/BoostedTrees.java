package dev.sharpwave.model.internal;

import dev.sharpwave.text.internal.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Boosted trees for two classes, kept as a forest. Each leaf's share of class 1 is a half plus a
 * fixed multiple of its margin, so the mean share gives back the sum of the margins. A model stores
 * the forest as its classifier, and the scale as a setting.
 *
 * @param marginScale the log-odds for each unit by which the mean share exceeds a half
 */
public record BoostedTrees(Classifier forest, double marginScale) implements Classifier {
  /** A stored classifier as boosted trees, if a scale was stored with it. */
  public static Classifier ifScaled(Classifier stored, @Nullable String scale) {
    if (scale == null) {
      return stored;
    }
    double value = scale.matches("0x1\\.\\p{XDigit}+p-?\\d{1,2}") ? Double.parseDouble(scale) : 0;
    if (value == 0 || stored.classNames().size() != 2) {
      throw new IllegalArgumentException(
          "the model's boosted trees have the scale " + Text.quote(scale) + ", or not two classes");
    }
    return new BoostedTrees(stored, value);
  }

  /** The scale as it is stored. Hexadecimal is exact, and spelled alike by every JDK. */
  public String scaleText() {
    return Double.toHexString(marginScale);
  }

  @Override
  public List<String> featureNames() {
    return forest.featureNames();
  }

  @Override
  public List<String> classNames() {
    return forest.classNames();
  }

  @Override
  public void predict(float[] features, float[] classShares) {
    forest.predict(features, classShares);
    classShares[1] = (float) probability(classShares[1]);
    classShares[0] = 1 - classShares[1];
  }

  /** The probability of class 1. */
  public double probability(float[] features) {
    float[] shares = new float[2];
    forest.predict(features, shares);
    return probability(shares[1]);
  }

  private double probability(float meanShare) {
    return 1 / (1 + StrictMath.exp(-(meanShare - 0.5) * marginScale));
  }
}
