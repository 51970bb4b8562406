package dev.sharpwave.lsl.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.lsl.internal.discovery.ApiConfig;
import dev.sharpwave.lsl.internal.inlet.ByteSource;
import dev.sharpwave.lsl.internal.inlet.SocketFeed;
import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.outlet.Query;
import dev.sharpwave.lsl.internal.protocol.ChannelMetadata;
import dev.sharpwave.lsl.internal.protocol.FrameLayout;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import dev.sharpwave.lsl.internal.protocol.ValueFormat;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.text.internal.XmlNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What scripts/fuzz gives Jazzer for each of LSL's parsers. None opens a socket. */
public enum WireFuzzer {
  HEADER,
  CHANNELS,
  QUERY,
  CONFIG,
  FEED;

  private static final int CHANNEL_COUNT = 2;
  private static final List<ValueFormat> FORMATS = List.of(ValueFormat.values());
  private static final XmlNode INFO =
      header(ValueFormat.FLOAT32).toXml(ChannelMetadata.describe("EEG", List.of("C3", "C4")));

  private static WireFuzzer chosen;
  private static Path scratch;

  /** Takes the target's name, a folder for its seeds and a scratch folder. */
  public static void fuzzerInitialize(String[] arguments) throws IOException {
    chosen = valueOf(arguments[0]);
    scratch = Path.of(arguments[2]);
    List<byte[]> seeds = chosen.seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(Path.of(arguments[1], "seed-" + i), seeds.get(i));
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws InterruptedException {
    chosen.accepts(input, scratch);
  }

  List<byte[]> seeds() {
    return switch (this) {
      case HEADER, CHANNELS -> utf8(INFO.toDocument());
      case QUERY ->
          utf8(
              "name='amp' and (type=\"EEG\" or not(channel_count>=3))",
              "count(desc/channels/channel)!=1 and starts-with(//info/name,'a') or contains(uid,'')");
      case CONFIG ->
          utf8(
              """
              ; a comment
              [ports]
              BasePort = 16572
              PortRange = 32
              MulticastPort = 16571
              [multicast]
              ResolveScope = machine
              TTLOverride = -1
              AddressesOverride = {127.0.0.1, ::1}
              [lab]
              KnownPeers = {127.0.0.1, localhost}
              SessionID = default
              """);
      case FEED -> FORMATS.stream().map(WireFuzzer::feedSeed).toList();
    };
  }

  /** Reads an input to its end; false if it is refused, or is of no use. */
  boolean accepts(byte[] input, Path folder) throws InterruptedException {
    String text = Text.decode(input, 0, input.length);
    try {
      return switch (this) {
        case HEADER -> StreamHeader.from(XmlNode.parse(text), "127.0.0.1").queueFrames() > 0;
        case CHANNELS -> {
          ChannelMetadata metadata = ChannelMetadata.parse(text, CHANNEL_COUNT);
          assertThat(metadata.labels()).hasSize(CHANNEL_COUNT).doesNotHaveDuplicates();
          yield metadata.warnings().isEmpty();
        }
        case QUERY -> Query.matches(text, INFO);
        case CONFIG -> ApiConfig.read(Files.write(folder.resolve("a.cfg"), input)).portCount() > 0;
        case FEED -> input.length > 1 && pullAll(input) > 0;
      };
    } catch (IOException e) {
      assertThat(e.getMessage()).isNotBlank();
      return false;
    }
  }

  /** The first byte chooses the format, and the second how many bytes arrive at a time. */
  private static int pullAll(byte[] input) throws IOException, InterruptedException {
    ValueFormat format = FORMATS.get(Byte.toUnsignedInt(input[0]) % FORMATS.size());
    ByteSource bytes =
        new Trickle(ByteBuffer.wrap(input).position(2), 1 + Byte.toUnsignedInt(input[1]));
    SocketFeed feed = new SocketFeed(header(format), bytes, Deadline.after(Duration.ZERO));
    int frames = 0;
    try {
      while (true) {
        frames +=
            format == ValueFormat.STRING
                ? feed.pullMarker(0) == null ? 0 : 1
                : feed.pull(new float[3 * CHANNEL_COUNT], new double[3], 3, 0);
      }
    } catch (IOException e) {
      assertThat(e).hasMessageContaining("amp");
      return frames;
    }
  }

  private static byte[] feedSeed(ValueFormat format) {
    ByteBuffer frames = FrameLayout.testPattern(format, CHANNEL_COUNT, ByteOrder.LITTLE_ENDIAN);
    ByteBuffer seed = ByteBuffer.allocate(512).put((byte) FORMATS.indexOf(format)).put((byte) 6);
    seed.put(
        "LSL/110 200 OK\r\nByte-Order: 1234\r\nData-Protocol-Version: 110\r\n\r\n".getBytes(UTF_8));
    seed.put(frames.duplicate()).put(frames);
    return Arrays.copyOf(seed.array(), seed.position());
  }

  private static StreamHeader header(ValueFormat format) {
    return new StreamHeader(
        "amp", "EEG", CHANNEL_COUNT, 100, format, "s", "u", "", "", 1.1, 0, "127.0.0.1", 1, 2);
  }

  private static List<byte[]> utf8(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList();
  }

  private record Trickle(ByteBuffer bytes, int mostBytes) implements ByteSource {
    @Override
    public int read(ByteBuffer into, long timeoutNanos) {
      int count = Math.min(mostBytes, Math.min(into.remaining(), bytes.remaining()));
      if (!bytes.hasRemaining()) {
        return -1;
      }
      into.put(bytes.slice(bytes.position(), count));
      bytes.position(bytes.position() + count);
      return count;
    }

    @Override
    public int readBefore(ByteBuffer into, Deadline deadline) {
      return read(into, 0);
    }

    @Override
    public void close() {}
  }
}
