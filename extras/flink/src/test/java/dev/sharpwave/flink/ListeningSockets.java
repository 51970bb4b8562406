package dev.sharpwave.flink;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** Where this process listens for TCP, as Linux tells it. */
final class ListeningSockets {
  static final Path TABLES = Path.of("/proc/self/net");

  private ListeningSockets() {}

  static List<InetAddress> addresses() throws IOException {
    Set<String> ours = new HashSet<>();
    for (File descriptor : new File("/proc/self/fd").listFiles()) {
      try {
        ours.add(Files.readSymbolicLink(descriptor.toPath()).toString());
      } catch (NoSuchFileException e) {
        // It was closed since the listing.
      }
    }
    List<InetAddress> addresses = new ArrayList<>();
    for (Path table : List.of(TABLES.resolve("tcp"), TABLES.resolve("tcp6"))) {
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] cells = line.strip().split(" +", -1);
        if (cells[3].equals("0A") && ours.contains("socket:[" + cells[9] + "]")) {
          ByteBuffer words =
              ByteBuffer.wrap(HexFormat.of().parseHex(cells[1], 0, cells[1].indexOf(':')));
          ByteBuffer address = ByteBuffer.allocate(words.capacity()).order(ByteOrder.nativeOrder());
          address.asIntBuffer().put(words.asIntBuffer());
          addresses.add(InetAddress.getByAddress(address.array()));
        }
      }
    }
    return addresses;
  }
}
