package dev.sharpwave.kernel.internal;

import java.util.Optional;

/**
 * Finds the vector kernels. They are named only here, and as text, so Java can run without them.
 */
public final class VectorModule {
  /** The JDK's module that they need. */
  public static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  static Optional<Kernels> kernels() {
    try {
      Module vectors =
          Class.forName(NAME + ".FloatVector", false, ClassLoader.getSystemClassLoader())
              .getModule();
      VectorModule.class.getModule().addReads(vectors);
      return Optional.of(
          Class.forName(VectorModule.class.getPackageName() + ".VectorKernels")
              .asSubclass(Kernels.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError e) {
      // The module is absent or has changed, or the kernels have refused this machine.
      return Optional.empty();
    }
  }
}
