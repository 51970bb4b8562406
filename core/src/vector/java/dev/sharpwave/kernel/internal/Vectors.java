package dev.sharpwave.kernel.internal;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The one shape of vector that all kernels use. It must be a constant for the JIT. */
final class Vectors {
  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  static final int WIDTH = FLOATS.length();

  private Vectors() {}

  /** Refuses a machine on which vectors would be slower than plain loops. */
  static void requireFast() {
    // Without the optimising compiler, every vector is an object on the heap. Java then says
    // "emulated-client" or "interpreted".
    String mode = System.getProperty("java.vm.info", "");
    if (WIDTH < 4 || !mode.startsWith("mixed mode") || mode.contains("emulated-client")) {
      throw new UnsupportedOperationException("vectors would be slow here");
    }
  }

  static FloatVector load(float[] values, int first) {
    return FloatVector.fromArray(FLOATS, values, first);
  }
}
