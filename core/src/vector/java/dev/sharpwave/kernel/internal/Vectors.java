package dev.sharpwave.kernel.internal;

import static jdk.incubator.vector.VectorOperators.GT;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The one shape of vector that all kernels use. It must be a constant for the JIT. */
final class Vectors {
  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

  static final int WIDTH = FLOATS.length();

  /** A group is two or four vectors: few enough for its sums to stay in registers. */
  static final int LANES = Math.min(32, 4 * WIDTH);

  static final boolean FOUR = LANES == 4 * WIDTH;

  private Vectors() {}

  /** Refuses a machine on which vectors would be slower than plain loops. */
  static void requireFast() {
    // Without the optimising compiler, every vector is an object on the heap. Java then says
    // "emulated-client" or "interpreted".
    String mode = System.getProperty("java.vm.info", "");
    if (WIDTH < 4 || WIDTH > 16 || !mode.startsWith("mixed mode") || mode.contains("emulated-")) {
      throw new UnsupportedOperationException("vectors would be slow here");
    }
  }

  static FloatVector load(float[] values, int first) {
    return FloatVector.fromArray(FLOATS, values, first);
  }

  static FloatVector all(float value) {
    return FloatVector.broadcast(FLOATS, value);
  }

  /** Java's own maximum takes several instructions, to look after NaN and the sign of zero. */
  static FloatVector larger(FloatVector a, FloatVector b) {
    return a.blend(b, b.compare(GT, a));
  }

  static FloatVector smaller(FloatVector a, FloatVector b) {
    return a.blend(b, a.compare(GT, b));
  }
}
