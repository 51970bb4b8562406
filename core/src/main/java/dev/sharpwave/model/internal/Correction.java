package dev.sharpwave.model.internal;

/**
 * Adds log-odds to another classifier's vote near some examples, and leaves it alone far from them.
 * It is stored as a scaled SVM whose margin is those log-odds. For one thread; it allocates
 * nothing.
 */
public final class Correction {
  /** Votes of 0 and 1 are moved this far inward, or no odds could change them. */
  private static final double EDGE = 0.01;

  private final Scaled scaling;
  private final KernelMachine machine;
  private final float[] scaled;

  public Correction(Classifier stored) {
    if (!(stored instanceof Scaled outer && outer.inner() instanceof KernelMachine inner)) {
      throw new IllegalArgumentException("the model has an adaptation that is not a scaled SVM");
    }
    scaling = outer;
    machine = inner;
    scaled = new float[stored.featureNames().size()];
  }

  public static double logOdds(double vote) {
    double inward = EDGE + (1 - 2 * EDGE) * vote;
    return StrictMath.log(inward / (1 - inward));
  }

  public float apply(float vote, float[] features) {
    scaling.scaleInto(features, scaled);
    double inward = 1 / (1 + StrictMath.exp(-logOdds(vote) - machine.margin(scaled)));
    return (float) Math.max(0, Math.min(1, (inward - EDGE) / (1 - 2 * EDGE)));
  }
}
