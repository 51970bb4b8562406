package dev.sharpwave.lsl.internal.liblsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.LslException.Reason;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The part of liblsl's C API that Sharpwave calls. It is mapped directly, since JNA's proxies
 * allocate on every call; the price is one library a process. Every function here is in liblsl
 * 1.10, and none takes a C {@code long}, whose width differs on Windows. Text is NUL-ended UTF-8.
 */
final class Liblsl {
  static final int ERROR_TIMEOUT = -1;
  static final int ERROR_LOST = -2;

  private static @Nullable Path boundPath;
  // Held so that JNA never unloads it.
  private static @Nullable NativeLibrary bound;

  private Liblsl() {}

  /** Binds the functions, and returns the library's name and version. */
  static synchronized String bind(Path library) throws LslException {
    if (!Files.isRegularFile(library)) {
      throw new LslException(Reason.SETUP, "cannot load liblsl: " + library + " is not a file");
    }
    try {
      Path path = library.toRealPath();
      if (bound == null) {
        NativeLibrary candidate = NativeLibrary.getInstance(path.toString());
        if (function(candidate, "lsl_library_version") == null) {
          throw new LslException(
              Reason.SETUP, library + " is not a liblsl: it has no function lsl_library_version");
        }
        Native.register(Liblsl.class, candidate);
        bound = candidate;
        boundPath = path;
      } else if (!path.equals(boundPath)) {
        throw new LslException(
            Reason.SETUP, "cannot load " + library + ": this process already uses " + boundPath);
      }
    } catch (LslException e) {
      throw e;
    } catch (IOException | LinkageError e) {
      String why = String.valueOf(e.getMessage()).lines().limit(2).collect(Collectors.joining(" "));
      throw new LslException(
          Reason.SETUP, library + " is not a liblsl that this machine can load: " + why, e);
    }
    int version = lsl_library_version();
    com.sun.jna.Function build = function(bound, "lsl_library_info");
    return String.format(Locale.ROOT, "liblsl %d.%02d", version / 100, version % 100)
        + (build == null ? "" : " (" + build.invokeString(new Object[0], false) + ")");
  }

  /** Looks up a function that older releases lack. */
  private static com.sun.jna.@Nullable Function function(NativeLibrary library, String name) {
    try {
      return library.getFunction(name);
    } catch (UnsatisfiedLinkError e) {
      return null;
    }
  }

  static byte[] cString(String text) {
    return (text + '\0').getBytes(UTF_8);
  }

  /** Copies a string that liblsl allocated, and frees it. */
  static String takeString(@Nullable Pointer text) {
    if (text == null) {
      return "";
    }
    byte[] bytes = text.getByteArray(0, (int) text.indexOf(0, (byte) 0));
    lsl_destroy_string(text);
    return Text.decode(bytes, 0, bytes.length);
  }

  static native int lsl_library_version();

  static native double lsl_local_clock();

  static native void lsl_destroy_string(Pointer text);

  static native @Nullable Pointer lsl_create_continuous_resolver(double forgetAfterSeconds);

  static native int lsl_resolver_results(Pointer resolver, Pointer infos, int capacity);

  static native void lsl_destroy_continuous_resolver(Pointer resolver);

  static native @Nullable Pointer lsl_create_streaminfo(
      byte[] name, byte[] type, int channelCount, double rateHz, int format, byte[] sourceId);

  static native @Nullable Pointer lsl_streaminfo_from_xml(byte[] xml);

  static native @Nullable Pointer lsl_get_xml(Pointer info);

  static native Pointer lsl_get_desc(Pointer info);

  static native Pointer lsl_append_child(Pointer element, byte[] name);

  static native Pointer lsl_append_child_value(Pointer element, byte[] name, byte[] value);

  static native void lsl_destroy_streaminfo(Pointer info);

  static native @Nullable Pointer lsl_create_inlet(
      Pointer info, int bufferSeconds, int chunkFrames, int recover);

  static native void lsl_open_stream(Pointer inlet, double timeoutSeconds, int[] error);

  static native double lsl_pull_sample_f(
      Pointer inlet, float[] values, int count, double timeoutSeconds, int[] error);

  static native double lsl_pull_sample_str(
      Pointer inlet, Pointer values, int count, double timeoutSeconds, int[] error);

  static native void lsl_destroy_inlet(Pointer inlet);

  static native @Nullable Pointer lsl_create_outlet(
      Pointer info, int chunkFrames, int bufferSeconds);

  static native int lsl_have_consumers(Pointer outlet);

  static native int lsl_push_sample_ftp(
      Pointer outlet, float[] values, double timestamp, int flush);

  static native int lsl_push_sample_strtp(
      Pointer outlet, Pointer values, double timestamp, int flush);

  static native void lsl_destroy_outlet(Pointer outlet);
}
