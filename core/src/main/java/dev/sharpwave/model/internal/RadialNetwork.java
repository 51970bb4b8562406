package dev.sharpwave.model.internal;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Gaussian units around some centres, whose outputs are the inputs of {@link Layers}. */
public final class RadialNetwork extends StoredClassifier {
  static final String TYPE = "radial";

  private static final List<String> UNITS =
      IntStream.range(0, Forest.MAX_FEATURES).mapToObj(unit -> "unit" + unit).toList();

  private final Kernel kernel;
  private final float[][] centres;
  private final Layers output;

  /** Keeps {@code centres}. The output's features are the {@link #unitNames}. */
  public RadialNetwork(List<String> featureNames, float gamma, float[][] centres, Layers output) {
    super(TYPE, featureNames, output.classNames());
    this.kernel = Kernel.gaussian(gamma);
    this.centres = centres;
    this.output = output;
  }

  /** Names for the outputs of so many units. */
  public static List<String> unitNames(int count) {
    if (count < 1 || count > UNITS.size()) {
      throw new IllegalArgumentException(
          "a radial network must have 1 to " + UNITS.size() + " centres, not " + count);
    }
    return UNITS.subList(0, count);
  }

  static RadialNetwork read(BodyReader in, List<String> features, List<String> classes)
      throws IOException {
    float gamma = in.number();
    float[][] centres = in.rows(features.size());
    return new RadialNetwork(
        features, gamma, centres, Layers.read(in, unitNames(centres.length), classes));
  }

  @Override
  void write(BodyWriter out) throws IOException {
    out.floats(kernel.gamma());
    out.rows(centres);
    output.write(out);
  }

  @Override
  public void predict(float[] features, float[] classShares) {
    if (!passedOnNaN(features, classShares)) {
      double[] units = new double[centres.length];
      Arrays.setAll(units, unit -> kernel.of(centres[unit], features));
      output.predict(units, classShares);
    }
  }
}
