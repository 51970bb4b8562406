package dev.sharpwave.classify;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A classifier's answer: a share for each class. Immutable, and so safe for any thread. */
public final class Classification {
  private final List<String> classNames;
  private final float[] shares;
  private final int top;

  private Classification(List<String> classNames, float[] shares) {
    this.classNames = classNames;
    this.shares = shares;
    int best = 0;
    for (int k = 0; k < shares.length; k++) {
      if (!(shares[k] >= 0 && shares[k] <= 1)) {
        throw new IllegalArgumentException(
            "the share of '" + classNames.get(k) + "' is " + shares[k] + "; it must be 0 to 1");
      }
      best = shares[k] > shares[best] ? k : best;
    }
    top = best;
  }

  /**
   * Pairs classes with their shares. Both are copied.
   *
   * @throws IllegalArgumentException unless each class has one share from 0 to 1
   */
  public static Classification of(List<String> classNames, float... shares) {
    if (shares.length == 0 || shares.length != classNames.size()) {
      throw new IllegalArgumentException(
          "there are " + classNames.size() + " classes and " + shares.length + " shares");
    }
    return new Classification(List.copyOf(classNames), shares.clone());
  }

  /** The class with the greatest share; of several, the first. */
  public String className() {
    return classNames.get(top);
  }

  /** That class's share. It ranks answers; it is not a calibrated probability. */
  public double confidence() {
    return shares[top];
  }

  /** All the classes. */
  public List<String> classNames() {
    return classNames;
  }

  /** The share of a class, which is 0 for one that the classifier does not know. */
  public double share(String className) {
    int index = classNames.indexOf(className);
    return index < 0 ? 0 : shares[index];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Classification that
        && classNames.equals(that.classNames)
        && Arrays.equals(shares, that.shares);
  }

  @Override
  public int hashCode() {
    return 31 * classNames.hashCode() + Arrays.hashCode(shares);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%s (%.2f)", className(), confidence());
  }
}
