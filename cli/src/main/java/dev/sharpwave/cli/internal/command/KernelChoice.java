package dev.sharpwave.cli.internal.command;

import dev.sharpwave.kernel.internal.VectorModule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.stream.Stream;

/**
 * Switches the vector kernels on where they pay. They are slow until the JIT has compiled them,
 * which a short search never makes up for.
 */
final class KernelChoice {
  private static final String PROPERTY = "sharpwave.kernels";
  private static final long LONG_SEARCH_BYTES = 50_000_000;

  private KernelChoice() {}

  /** Whether a folder or a large file is among these values of a command's parameters. */
  static boolean isMuchToRead(Stream<?> values) {
    return values
        .flatMap(
            value -> value instanceof Collection<?> several ? several.stream() : Stream.of(value))
        .anyMatch(
            value ->
                value instanceof Path path
                    && (Files.isDirectory(path) || path.toFile().length() > LONG_SEARCH_BYTES));
  }

  /** Must be called before the first search. The user's property overrules the command. */
  static void choose(boolean runsLong) {
    String wish = System.getProperty(PROPERTY, runsLong ? "vector" : "plain");
    if (wish.equals("vector")) {
      loadModule();
    } else if (!wish.equals("plain")) {
      throw new IllegalArgumentException(PROPERTY + " must be plain or vector, not " + wish);
    }
  }

  /**
   * The JDK loads its own optional modules this way. Unlike --add-modules, it prints no warning and
   * does not slow every start.
   */
  private static void loadModule() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, VectorModule.NAME);
    } catch (ReflectiveOperationException e) {
      // The plain kernels give the same results.
    }
  }
}
