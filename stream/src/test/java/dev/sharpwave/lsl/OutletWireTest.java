package dev.sharpwave.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A built-in outlet, as a peer sees it on loopback. */
class OutletWireTest {
  private final String name = "wire-" + UUID.randomUUID();
  private SignalOutlet outlet;
  private StreamHeader header;

  @BeforeEach
  void publish() throws Exception {
    outlet = Lsl.local().signalOutlet(name, TransportContract.SIGNAL);
    header = Lsl.local().find(name, TransportContract.PATIENCE).header;
  }

  @AfterEach
  void close() {
    outlet.close();
  }

  private String ask(String request) throws IOException {
    try (Socket socket = new Socket(header.address(), header.dataPort())) {
      socket.setSoTimeout(30_000);
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void answersAndRefusesRequestsWhileAnotherPeerStalls() throws Exception {
    try (Socket stalled = new Socket(header.address(), header.dataPort())) {
      stalled.getOutputStream().write("LSL:stream".getBytes(UTF_8));

      assertThat(ask("LSL:shortinfo\r\ntype='EEG'\r\n")).contains(name).doesNotContain("label");
      assertThat(ask("LSL:shortinfo\r\ntype='Audio'\r\n")).isEmpty();
      assertThat(ask("LSL:streamfeed/110 stale\r\n\r\n")).contains("404");
      assertThat(ask("LSL:streamfeed/200 " + header.uid() + "\r\n\r\n")).contains("505");
      assertThat(ask("GET / HTTP/1.1\r\n\r\n")).contains("400");
      assertThat(ask("x".repeat(8_192))).isEmpty();
      assertThat(outlet.awaitConsumer(Duration.ZERO)).isFalse();
    }
  }

  @Test
  void outlivesMalformedDatagrams() throws Exception {
    InetAddress loopback = InetAddress.getByName(header.address());
    try (var socket = new DatagramSocket(0, loopback)) {
      socket.setSoTimeout(30_000);
      for (String text :
          List.of(
              "",
              "LSL:timedata\r\nx y\r\n",
              "LSL:shortinfo\r\n\r\n99999 1\r\n",
              "LSL:shortinfo\r\n" + "(".repeat(5_000) + "\r\n" + socket.getLocalPort() + " 1\r\n",
              "LSL:timedata\r\n7 1.5\r\n")) {
        byte[] bytes = text.getBytes(UTF_8);
        socket.send(new DatagramPacket(bytes, bytes.length, loopback, header.servicePort()));
      }
      var reply = new DatagramPacket(new byte[256], 256);
      socket.receive(reply);

      assertThat(new String(reply.getData(), 0, reply.getLength(), UTF_8))
          .matches(" 7 1.5 \\S+ \\S+");
    }
  }
}
