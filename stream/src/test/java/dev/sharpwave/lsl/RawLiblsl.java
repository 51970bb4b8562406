package dev.sharpwave.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.UncheckedIOException;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.Map;

/** liblsl as other programs call it, with none of Sharpwave's code in between. */
public interface RawLiblsl extends Library {
  /** The library under test. Skips the test if there is none; fails it if liblsl could get out. */
  static Path path() {
    String path = System.getProperty("sharpwave.liblsl", "");
    assumeTrue(!path.isEmpty(), "liblsl tests need a network namespace: run .ci/run");
    try {
      for (NetworkInterface visible : NetworkInterface.networkInterfaces().toList()) {
        assertThat(visible.isLoopback())
            .as("refusing to load liblsl, which multicasts, while %s is visible", visible.getName())
            .isTrue();
      }
    } catch (SocketException e) {
      throw new UncheckedIOException(e);
    }
    return Path.of(path);
  }

  static RawLiblsl load(Path library) {
    return Native.load(
        library.toString(), RawLiblsl.class, Map.of(OPTION_STRING_ENCODING, "UTF-8"));
  }

  int lsl_resolve_bypred(
      Pointer[] infos, int capacity, String predicate, int least, double timeout);

  Pointer lsl_create_inlet(Pointer info, int bufferSeconds, int chunkFrames, int recover);

  Pointer lsl_get_fullinfo(Pointer inlet, double timeout, int[] error);

  String lsl_get_xml(Pointer info);

  double lsl_time_correction(Pointer inlet, double timeout, int[] error);

  double lsl_local_clock();

  void lsl_open_stream(Pointer inlet, double timeout, int[] error);

  double lsl_pull_sample_f(Pointer inlet, float[] values, int count, double timeout, int[] error);

  void lsl_destroy_inlet(Pointer inlet);

  Pointer lsl_create_streaminfo(
      String name, String type, int channels, double rateHz, int format, String sourceId);

  Pointer lsl_create_outlet(Pointer info, int chunkFrames, int bufferSeconds);

  int lsl_wait_for_consumers(Pointer outlet, double timeout);

  int lsl_push_sample_dtp(Pointer outlet, double[] values, double timestamp, int flush);

  void lsl_destroy_outlet(Pointer outlet);

  void lsl_destroy_streaminfo(Pointer info);
}
