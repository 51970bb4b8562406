package dev.sharpwave.lsl.internal.protocol;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Tells this machine from others, across restarts, without asking a name server where that can be
 * avoided.
 */
final class MachineName {
  private MachineName() {}

  static String get() {
    // Cloned machines may share either of these, but seldom both.
    String known =
        read("/etc/machine-id")
            + read("/proc/sys/kernel/hostname")
            + Objects.requireNonNullElse(System.getenv("COMPUTERNAME"), "");
    try {
      return known.isEmpty() ? InetAddress.getLocalHost().getHostName() : known;
    } catch (UnknownHostException e) {
      return String.valueOf(e.getMessage()); // It holds the name that was not found.
    }
  }

  private static String read(String file) {
    try {
      return Files.readString(Path.of(file));
    } catch (IOException absent) {
      return "";
    }
  }
}
