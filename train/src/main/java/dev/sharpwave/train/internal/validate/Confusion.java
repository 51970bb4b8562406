package dev.sharpwave.train.internal.validate;

/** The four counts of a yes-or-no decision. A rate with nothing to divide by is NaN. */
public record Confusion(
    long truePositives, long falseNegatives, long falsePositives, long trueNegatives) {

  public Confusion plus(Confusion other) {
    return new Confusion(
        truePositives + other.truePositives,
        falseNegatives + other.falseNegatives,
        falsePositives + other.falsePositives,
        trueNegatives + other.trueNegatives);
  }

  public double sensitivity() {
    return (double) truePositives / (truePositives + falseNegatives);
  }

  public double specificity() {
    return (double) trueNegatives / (trueNegatives + falsePositives);
  }

  /** The balanced classification rate. */
  public double bcr() {
    return (sensitivity() + specificity()) / 2;
  }

  public double precision() {
    return (double) truePositives / (truePositives + falsePositives);
  }

  public double negativePredictiveValue() {
    return (double) trueNegatives / (trueNegatives + falseNegatives);
  }

  public double f1() {
    return 2.0 * truePositives / (2 * truePositives + falseNegatives + falsePositives);
  }
}
