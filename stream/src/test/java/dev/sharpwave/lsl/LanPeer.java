package dev.sharpwave.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Pointer;
import dev.sharpwave.signal.SignalSpec;
import java.net.NetworkInterface;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** One end of .ci/lsl-lan, which runs it inside network namespaces of its own. */
final class LanPeer {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private LanPeer() {}

  /** Arguments: liblsl's path, a mode, then streams to serve or one to read, as NAME:SETTINGS. */
  public static void main(String[] args) throws Exception {
    for (NetworkInterface visible : NetworkInterface.networkInterfaces().toList()) {
      if (!visible.isLoopback() && !visible.getName().startsWith("lsl-")) {
        throw new IllegalStateException("refusing to multicast on " + visible.getName());
      }
    }
    Path liblsl = Path.of(args[0]);
    String name = args[2].split(":", 2)[0];
    try {
      switch (args[1]) {
        case "serve" -> serve(liblsl, List.of(args).subList(2, args.length));
        case "miss" -> System.out.println(lsl(liblsl, args[2]).find(name, Duration.ofSeconds(2)));
        case "plain" -> readWithPlainLiblsl(RawLiblsl.load(liblsl), name);
        default -> read(lsl(liblsl, args[2]), name, args[1].equals("unplug"));
      }
    } catch (LslException e) {
      System.out.println(e.reason() + ": " + e.getMessage());
    }
  }

  private static Lsl lsl(Path liblsl, String stream) throws LslException {
    Lsl.Builder builder = Lsl.builder();
    for (String setting : stream.split(":", 2)[1].split(",", -1)) {
      switch (setting) {
        case "local" -> builder.scope(Lsl.Scope.LOCAL);
        case "lan" -> builder.scope(Lsl.Scope.LAN);
        case "liblsl" -> builder.liblsl(liblsl);
        default -> builder.peer(setting);
      }
    }
    return builder.build();
  }

  private static void serve(Path liblsl, List<String> streams) throws Exception {
    List<SignalOutlet> outlets = new ArrayList<>();
    for (String stream : streams) {
      SignalSpec signal = SignalSpec.of(50, List.of("C3", "C4"));
      outlets.add(lsl(liblsl, stream).signalOutlet(stream.split(":", 2)[0], signal));
    }
    while (true) {
      for (SignalOutlet outlet : outlets) {
        outlet.push(
            new float[] {1, -2}, new double[] {Lsl.local().clockSeconds()}, 1, Duration.ZERO);
      }
      TimeUnit.MILLISECONDS.sleep(20);
    }
  }

  private static void read(Lsl lsl, String name, boolean unplug) throws Exception {
    try (SignalInlet inlet = lsl.signalInlet(name, PATIENCE)) {
      float[] frame = new float[2];
      inlet.pull(frame, new double[1], PATIENCE);
      System.out.printf(
          Locale.ROOT,
          "%s from %s, clock offset %.6f s%n",
          Arrays.toString(frame),
          inlet.info().address(),
          inlet.clockOffsetSeconds());
      if (unplug) {
        new ProcessBuilder("ip", "link", "set", "lsl-near", "down").start().waitFor();
        while (inlet.pull(frame, new double[1], PATIENCE) > 0) {
          assertThat(frame).containsExactly(1, -2);
        }
      }
    }
  }

  private static void readWithPlainLiblsl(RawLiblsl raw, String name) {
    Pointer[] found = new Pointer[1];
    if (raw.lsl_resolve_bypred(found, 1, "name='" + name + "'", 1, 20) == 1) {
      Pointer inlet = raw.lsl_create_inlet(found[0], 10, 0, 0);
      float[] frame = new float[2];
      raw.lsl_pull_sample_f(inlet, frame, 2, 20, new int[1]);
      System.out.println(Arrays.toString(frame) + " from liblsl's own resolver and inlet");
      raw.lsl_destroy_inlet(inlet);
    }
  }
}
