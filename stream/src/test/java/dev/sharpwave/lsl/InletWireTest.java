package dev.sharpwave.lsl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sharpwave.lsl.LslException.Reason;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-in inlet against bytes that liblsl 1.17 sent, and against faulty sources. */
class InletWireTest {
  private static final Duration PATIENCE = TransportContract.PATIENCE;

  @TempDir Path folder;

  private static byte[] recorded(String file) throws IOException {
    Path path = Path.of(System.getProperty("sharpwave.data", ""), "lsl", file);
    assumeTrue(Files.exists(path), "no recorded bytes at " + path);
    return Files.readAllBytes(path);
  }

  /** Each recording came from its own outlet, so the uid is replaced by the scripted source's. */
  private static byte[] recordedFeed(String format) throws IOException {
    return new String(recorded("feed-" + format + ".bin"), ISO_8859_1)
        .replaceFirst("UID: \\S+", "UID: " + ScriptedSource.UID)
        .getBytes(ISO_8859_1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"float32", "double64", "int8", "int16", "int32", "int64"})
  void readsRecordedNumbers(String format) throws Exception {
    try (var source = new ScriptedSource(format)) {
      source.feed = recordedFeed(format);
      source.fullInfo = recorded("fullinfo.xml");
      try (var inlet = source.lsl(folder).signalInlet("scripted", PATIENCE)) {
        Received received = Received.from(inlet, 4);

        assertThat(inlet.signal()).isEqualTo(SignalSpec.of(100, List.of("C3", "Cz", "C4")));
        assertThat(received.samples).containsExactly(1, -2, 3, 4, -5, 6, 7, -8, 9, 10, -11, 12);
        assertThat(received.timestamps)
            .containsExactly(new double[] {1000, 1000.01, 1000.02, 1000.03}, within(1e-9));
        TransportContract.failure(Reason.LOST, () -> Received.from(inlet, 1));
      }
    }
  }

  @Test
  void readsRecordedStrings() throws Exception {
    try (var source = new ScriptedSource("string")) {
      source.feed = recordedFeed("string");
      try (var inlet = source.lsl(folder).markerInlet("scripted", PATIENCE)) {
        assertThat(inlet.pull(PATIENCE)).contains(new MarkerInlet.Marker("1\t-2\t3", 1000));
        assertThat(inlet.pull(PATIENCE)).contains(new MarkerInlet.Marker("4\t-5\t6", 1000.01));
      }
    }
  }

  @Test
  void readsARecordedDiscoveryReply() throws Exception {
    try (var source = new ScriptedSource("float32")) {
      source.shortInfo = new String(recorded("shortinfo-reply.bin"), UTF_8).split("\n", 2)[1];

      StreamInfo info = source.lsl(folder).find("float32", PATIENCE);

      assertThat(info.hostname()).isEqualTo("bedside");
      assertThat(info.toString()).contains("3 x float32, 100.0 Hz, at 127.0.0.1:16572");
    }
  }

  /** The start of a big-endian feed of three int16 channels. */
  private static ByteBuffer feedResponse() {
    ByteBuffer out = ByteBuffer.allocate(256);
    out.put(response("4321"));
    frame(out, 123456.789, 261, -262, 263);
    return frame(out, 123456.789, 259, -260, 261);
  }

  private static byte[] response(String byteOrder) {
    return ("LSL/110 200 OK\r\nbyte-order: " + byteOrder + "\r\nData-Protocol-Version: 110\r\n\r\n")
        .getBytes(UTF_8);
  }

  private static ByteBuffer frame(ByteBuffer out, double timestamp, int... values) {
    out.put((byte) 2).putDouble(timestamp);
    IntStream.of(values).forEach(value -> out.putShort((short) value));
    return out;
  }

  private static byte[] bytes(ByteBuffer written) {
    byte[] bytes = new byte[written.position()];
    written.get(0, bytes);
    return bytes;
  }

  @Test
  void convertsByteOrderUnitsAndClockAndDeliversGoodFramesBeforeABadOne() throws Exception {
    try (var source = new ScriptedSource("int16")) {
      source.feed = bytes(frame(feedResponse(), 5, 1, -2, 3).put((byte) 9));
      source.fullInfo =
          """
          <info><desc><channels><channel><label>a</label><unit>V</unit></channel>
          <channel><label>b</label><unit>millivolts</unit></channel>
          <channel><label>c</label><unit>µV</unit></channel></channels></desc></info>"""
              .getBytes(ISO_8859_1);
      try (var inlet = source.lsl(folder).signalInlet("scripted", PATIENCE)) {
        assertThat(Received.from(inlet, 1).samples).containsExactly(1e6f, -2e3f, 3);
        assertThat(inlet.warnings()).isEmpty();
        assertThat(inlet.clockOffsetSeconds()).isCloseTo(-1000, within(0.1));
        assertThat(TransportContract.failure(Reason.PROTOCOL, () -> Received.from(inlet, 1)))
            .contains("unknown tag 9");
      }
    }
  }

  @Test
  void reportsASourceThatVanishesWithoutClosing() throws Exception {
    try (var source = new ScriptedSource("int16")) {
      source.feed = bytes(feedResponse());
      source.hangsAfterFeed = true;
      try (var inlet = source.lsl(folder).signalInlet("scripted", PATIENCE)) {
        source.stopAnsweringProbes();

        assertThat(TransportContract.failure(Reason.LOST, () -> Received.from(inlet, 1)))
            .contains("stopped answering");
      }
    }
  }

  @Test
  void namesWhatIsWrongWithAHandshake() throws Exception {
    assertThat(openFailure(Reason.LOST, "LSL/110 404 Not found".getBytes(UTF_8))).contains("404");
    assertThat(openFailure(Reason.PROTOCOL, "HTTP/1.1 200 OK\r\n\r\n".getBytes(UTF_8)))
        .contains("HTTP");
    assertThat(openFailure(Reason.PROTOCOL, new byte[20_000])).contains("header of over");
    assertThat(openFailure(Reason.PROTOCOL, response("2143"))).contains("byte order");
    assertThat(openFailure(Reason.PROTOCOL, Arrays.copyOf(response("1234"), 200)))
        .contains("test frames");
  }

  private String openFailure(Reason reason, byte[] feed) throws IOException {
    try (var source = new ScriptedSource("int16")) {
      source.feed = feed;
      return TransportContract.failure(
          reason, () -> source.lsl(folder).signalInlet("scripted", PATIENCE));
    }
  }

  @Test
  void givesUpOnASourceThatNeverAnswers() throws Exception {
    try (var source = new ScriptedSource("int16")) {
      source.hangsAfterFeed = true;
      Lsl lsl = source.lsl(folder);
      StreamInfo info = lsl.find("scripted", PATIENCE);

      assertThat(
              TransportContract.failure(
                  Reason.LOST, () -> lsl.signalInlet(info, Duration.ofSeconds(1))))
          .contains("in time");
    }
  }

  @Test
  void boundsDescriptionsAndMarkers() throws Exception {
    try (var source = new ScriptedSource("int16")) {
      source.fullInfo = new byte[9 << 20];
      assertThat(
              TransportContract.failure(
                  Reason.PROTOCOL, () -> source.lsl(folder).signalInlet("scripted", PATIENCE)))
          .contains("description of over");
    }
    try (var source = new ScriptedSource("string")) {
      ByteBuffer feed = ByteBuffer.allocate(256).put(response("4321"));
      for (int i = 0; i < 2; i++) {
        frame(feed, 123456.789).put("\1\00210\1\003-11\1\00212".getBytes(UTF_8));
      }
      source.feed = bytes(frame(feed, 1).put((byte) 8).putLong(Long.MAX_VALUE));
      try (var inlet = source.lsl(folder).markerInlet("scripted", PATIENCE)) {
        assertThat(TransportContract.failure(Reason.PROTOCOL, () -> inlet.pull(PATIENCE)))
            .contains("marker of over");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "<channel_count>3, <channel_count>2000000, channel_count",
    "<nominal_srate>100, <nominal_srate>NaN, nominal_srate",
    "int16, int24, channel_format",
    "<uid>, <uid>a&#10;, uid",
    "<info>, <!DOCTYPE info><info>, DTD",
    "</info>, </inf, cannot be read"
  })
  void saysWhyAReplyWasIgnored(String good, String bad, String expected) throws Exception {
    try (var source = new ScriptedSource("int16")) {
      source.shortInfo = source.shortInfo.replace(good, bad);
      Lsl lsl = source.lsl(folder);

      assertThat(
              TransportContract.failure(
                  Reason.NOT_FOUND, () -> lsl.find("scripted", Duration.ofSeconds(1))))
          .contains("ignored a reply", expected)
          .doesNotContain("\n");
    }
  }
}
