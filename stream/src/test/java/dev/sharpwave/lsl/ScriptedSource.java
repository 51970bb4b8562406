package dev.sharpwave.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A loopback source that answers with given bytes, and whose clock is 1,000 s ahead. */
final class ScriptedSource implements AutoCloseable {
  static final String UID = "f54494ea-d196-4a29-bcd3-7efec5728002";

  private final InetAddress loopback = InetAddress.getLoopbackAddress();
  private final ServerSocket tcp = new ServerSocket(0, 8, loopback);
  private final DatagramSocket udp = new DatagramSocket(0, loopback);
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final CountDownLatch closed = new CountDownLatch(1);

  // A test sets these before it connects.
  volatile String shortInfo;
  volatile byte[] fullInfo;
  volatile byte[] feed = new byte[0];
  volatile boolean hangsAfterFeed;

  ScriptedSource(String format) throws IOException {
    shortInfo =
        """
        <info><name>scripted</name><channel_count>3</channel_count>
        <channel_format>%s</channel_format><nominal_srate>100</nominal_srate><version>1.1</version>
        <created_at>1</created_at><uid>%s</uid><v4address>192.0.2.1</v4address>
        <v4data_port>%s</v4data_port><v4service_port>%s</v4service_port><desc/></info>"""
            .formatted(format, UID, tcp.getLocalPort(), udp.getLocalPort());
    fullInfo = shortInfo.getBytes(UTF_8);
    var unusedTcp = threads.submit(this::serveTcp);
    var unusedUdp = threads.submit(this::serveUdp);
  }

  /** Settings that look at this source's port and no other. */
  Lsl lsl(Path folder) throws IOException {
    int port = udp.getLocalPort();
    String config = "[ports]\nPortRange = 1\nMulticastPort = " + port + "\nBasePort = " + port;
    return Lsl.builder().config(Files.writeString(folder.resolve("lsl_api.cfg"), config)).build();
  }

  void stopAnsweringProbes() {
    udp.close();
  }

  private Void serveTcp() throws IOException, InterruptedException {
    while (true) {
      try (Socket socket = tcp.accept()) {
        var in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        if (in.readLine().equals("LSL:fullinfo")) {
          socket.getOutputStream().write(fullInfo);
          continue;
        }
        assertThat(in.lines().takeWhile(line -> !line.isEmpty()))
            .contains("Data-Protocol-Version: 110");
        // Byte by byte, so that frames are split at every possible place.
        socket.setTcpNoDelay(true);
        for (byte value : feed) {
          socket.getOutputStream().write(value);
        }
        if (hangsAfterFeed) {
          closed.await();
        }
      }
    }
  }

  private Void serveUdp() throws IOException {
    while (true) {
      var packet = new DatagramPacket(new byte[1024], 1024);
      udp.receive(packet);
      List<String> lines =
          new String(packet.getData(), 0, packet.getLength(), UTF_8).lines().toList();
      double now = Lsl.local().clockSeconds() + 1000;
      String reply =
          lines.get(0).equals("LSL:timedata")
              ? " " + lines.get(1) + " " + now + " " + now
              : lines.get(2).split(" ", 2)[1] + "\r\n" + shortInfo;
      packet.setData(reply.getBytes(UTF_8));
      udp.send(packet);
    }
  }

  @Override
  public void close() throws IOException {
    closed.countDown();
    tcp.close();
    udp.close();
    threads.shutdown();
  }
}
