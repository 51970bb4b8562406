package dev.sharpwave.model.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Many classes from two-class machines, by an error-correcting output code (Allwein et al. 2000).
 * Each machine has a code for each class: 1 for its first side, -1 for its second, 0 for neither.
 */
public final class CodeMatrix extends StoredClassifier {
  /** The classes of every machine. */
  public static final List<String> SIDES = List.of("+", "-");

  static final String TYPE = "code";

  /** Bounds what one machine can veto. For machines that only vote, this gives Hamming decoding. */
  private static final double LEAST_SHARE = 1e-4;

  private final float[][] codes;
  private final List<Classifier> machines;

  /** Keeps {@code codes}, which has a row for each machine. */
  public CodeMatrix(List<String> classNames, float[][] codes, List<Classifier> machines) {
    super(TYPE, machines.isEmpty() ? List.of() : machines.get(0).featureNames(), classNames);
    if (machines.isEmpty()) {
      throw new IllegalArgumentException("a code matrix has no machine");
    }
    for (float[] row : codes) {
      for (float code : row) {
        if (code != 0 && Math.abs(code) != 1) {
          throw new IllegalArgumentException("a code is " + code + ", not 1, -1 or 0");
        }
      }
    }
    this.codes = codes;
    this.machines = List.copyOf(machines);
  }

  static CodeMatrix read(BodyReader in, List<String> features, List<String> classes)
      throws IOException {
    float[][] codes = in.rows(classes.size());
    List<Classifier> machines = new ArrayList<>();
    while (machines.size() < codes.length) {
      machines.add(in.nested(features, SIDES));
    }
    return new CodeMatrix(classes, codes, machines);
  }

  @Override
  void write(BodyWriter out) throws IOException {
    out.rows(codes);
    for (Classifier machine : machines) {
      out.nested(machine);
    }
  }

  @Override
  public void predict(float[] features, float[] classShares) {
    if (passedOnNaN(features, classShares)) {
      return;
    }
    double[] logScores = new double[classNames.size()];
    float[] sides = new float[2];
    for (int m = 0; m < codes.length; m++) {
      machines.get(m).predict(features, sides);
      for (int k = 0; k < logScores.length; k++) {
        if (codes[m][k] != 0) {
          logScores[k] += StrictMath.log(LEAST_SHARE + sides[codes[m][k] > 0 ? 0 : 1]);
        }
      }
    }
    Softmax.toShares(logScores, classShares);
  }
}
