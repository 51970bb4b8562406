package dev.sharpwave.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.Native;
import dev.sharpwave.signal.SignalSpec;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each case has its own class loader, since a process binds liblsl only once. */
class LiblslLoadingTest {
  @TempDir Path folder;

  @Test
  void saysThatJnaIsMissing() throws Exception {
    assertThat(failureOf(folder.resolve("liblsl.so"), Lsl.class, SignalSpec.class))
        .contains("needs JNA");
  }

  @Test
  void namesAPathThatIsNotThere() throws Exception {
    assertThat(withJna(folder.resolve("liblsl.so"))).contains("liblsl.so is not a file");
  }

  @Test
  void namesAFileThatIsNotALibrary() throws Exception {
    Path text = Files.writeString(folder.resolve("notes.so"), "not a library");

    assertThat(withJna(text)).contains("notes.so is not a liblsl").doesNotContain("\n");
  }

  @Test
  void namesALibraryThatIsNotLiblsl() throws Exception {
    String file = System.mapLibraryName("zip");
    Path zip = Path.of(System.getProperty("sun.boot.library.path"), file);
    assumeTrue(Files.exists(zip), "this JDK has no " + file);

    assertThat(withJna(zip)).contains(file + " is not a liblsl");
  }

  private static String withJna(Path library) throws Exception {
    return failureOf(library, Lsl.class, SignalSpec.class, Native.class);
  }

  private static String failureOf(Path library, Class<?>... classPath) throws Exception {
    URL[] urls =
        Stream.of(classPath)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (var loader = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader())) {
      Class<?> lsl = loader.loadClass(Lsl.class.getName());
      assertThat(lsl.getMethod("local").invoke(null)).asString().startsWith("built-in");
      Object builder = lsl.getMethod("builder").invoke(null);
      builder.getClass().getMethod("liblsl", Path.class).invoke(builder, library);
      Throwable failure =
          catchThrowableOfType(
                  ReflectiveOperationException.class,
                  () -> builder.getClass().getMethod("build").invoke(builder))
              .getCause();
      assertThat(failure.getClass().getName()).isEqualTo(LslException.class.getName());
      return failure.getMessage();
    }
  }
}
