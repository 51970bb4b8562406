package dev.sharpwave.lsl.internal.outlet;

import static java.lang.System.Logger.Level.DEBUG;
import static java.lang.System.Logger.Level.WARNING;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.net.Network;
import dev.sharpwave.lsl.internal.net.Resources;
import dev.sharpwave.lsl.internal.protocol.FrameLayout;
import dev.sharpwave.lsl.internal.protocol.HeaderFields;
import dev.sharpwave.lsl.internal.protocol.PeerText;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.text.internal.XmlNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One thread that answers an outlet's queries, clock probes and connections, never blocking. */
final class OutletServer {
  private static final System.Logger LOG = System.getLogger(OutletServer.class.getName());
  private static final int MAX_REQUEST_BYTES = 8_192;
  private static final int MAX_CONNECTIONS = 128;
  private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(10);
  private static final Pattern RETURN_TO = Pattern.compile("([0-9]{1,5}) +(\\p{Graph}{1,64})");
  private static final Pattern PROBE = Pattern.compile("-?[0-9]{1,20} [-+.0-9eE]{1,40}");

  /** A connection that is not a feed: it sends a request, then may be sent one answer. */
  private static final class Exchange {
    final ByteBuffer request = ByteBuffer.allocate(MAX_REQUEST_BYTES);
    final Deadline deadline = Deadline.after(REQUEST_TIMEOUT);
    @Nullable ByteBuffer answer;
  }

  final OutletConsumers consumers;

  private final StreamHeader header;
  private final Network network;
  private final Set<InetAddress> hosts;
  private final DoubleSupplier clock;
  private final OutletSockets sockets;
  private final Selector selector;
  private final XmlNode info;
  private final String shortInfo;
  private final byte[] fullInfo;
  private final ByteBuffer scratch = ByteBuffer.allocate(MAX_REQUEST_BYTES);
  private final Thread thread;
  private volatile boolean advertising = true;
  private volatile boolean running = true;

  /** Binds the sockets, and starts answering. */
  OutletServer(StreamHeader draft, List<XmlNode> description, Network network, DoubleSupplier clock)
      throws IOException {
    this.network = network;
    this.clock = clock;
    hosts = network.hosts(problem -> LOG.log(WARNING, problem));
    selector = Selector.open();
    try {
      sockets = OutletSockets.bind(network, network.bindAddress(hosts), selector);
    } catch (IOException e) {
      Resources.close(selector);
      throw e;
    }
    header =
        draft.servedAt(
            network.sessionId(),
            hostname(network.bindAddress(hosts)),
            clock.getAsDouble(),
            sockets.data().socket().getLocalPort(),
            sockets.service().socket().getLocalPort());
    consumers = new OutletConsumers(header);
    info = header.toXml(description);
    shortInfo = header.toXml(List.of()).toDocument();
    fullInfo = info.toDocument().getBytes(UTF_8);
    thread = Resources.daemon("outlet", header.name(), this::run);
    thread.start();
  }

  private static String hostname(InetAddress bound) {
    try {
      return bound.isLoopbackAddress() ? "localhost" : InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return "";
    }
  }

  /** Hides a closing outlet, so that a new one of the same name is not ambiguous. */
  void stopAdvertising() {
    advertising = false;
  }

  void stop() {
    running = false;
    selector.wakeup();
    Resources.join(thread);
  }

  private void run() {
    try {
      while (running) {
        selector.select(this::handle, 1_000);
        for (SelectionKey key : selector.keys()) {
          if (key.attachment() instanceof Exchange exchange && exchange.deadline.passed()) {
            Resources.close(key.channel());
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      LOG.log(WARNING, "the outlet " + PeerText.quote(header.name()) + " has stopped", e);
    } finally {
      consumers.clear();
      selector.keys().forEach(key -> Resources.close(key.channel()));
      Resources.close(selector);
    }
  }

  private void handle(SelectionKey key) {
    try {
      if (key.channel() instanceof DatagramChannel channel) {
        answerDatagram(channel);
      } else if (!(key.channel() instanceof SocketChannel channel)) {
        accept();
      } else if (key.attachment() instanceof Exchange exchange) {
        advance(key, channel, exchange);
      } else if (key.isReadable() && channel.read(scratch.clear()) < 0) {
        consumers.remove(key);
      } else {
        consumers.flush(key);
      }
    } catch (IOException | CancelledKeyException e) {
      LOG.log(DEBUG, "an exchange with a peer failed", e);
      if (key.channel() instanceof SocketChannel) {
        consumers.remove(key);
      }
    }
  }

  private boolean admits(InetAddress peer) {
    return network.lan() || peer.isLoopbackAddress() || hosts.contains(peer);
  }

  private void answerDatagram(DatagramChannel channel) throws IOException {
    if (!(channel.receive(scratch.clear()) instanceof InetSocketAddress sender)
        || !admits(sender.getAddress())) {
      return;
    }
    double receivedSeconds = clock.getAsDouble();
    List<String> lines = Text.decode(scratch.array(), 0, scratch.position()).lines().toList();
    if (lines.size() >= 2 && lines.get(0).equals("LSL:timedata")) {
      String probe = lines.get(1).strip();
      if (PROBE.matcher(probe).matches()) {
        send(" " + probe + " " + receivedSeconds + " " + clock.getAsDouble(), sender);
      }
    } else if (lines.size() >= 3 && lines.get(0).equals("LSL:shortinfo")) {
      Matcher returnTo = RETURN_TO.matcher(lines.get(2).strip());
      int port = returnTo.matches() ? Integer.parseInt(returnTo.group(1)) : 0;
      if (port < 1 || port > 65_535) {
        return;
      }
      if (advertising && Query.matches(lines.get(1), info)) {
        send(
            returnTo.group(2) + "\r\n" + shortInfo,
            new InetSocketAddress(sender.getAddress(), port));
      }
      if (channel.equals(sockets.shared()) && sender.getAddress().isLoopbackAddress()) {
        forwardQuery(sender.getAddress());
      }
    }
  }

  /**
   * A program with liblsl's defaults can reach loopback outlets only by a unicast to the shared
   * port, which just one of them receives. That one passes the query on to the others' own ports.
   */
  private void forwardQuery(InetAddress loopback) throws IOException {
    scratch.flip();
    for (int port = network.basePort(); port < network.basePort() + network.portCount(); port++) {
      if (port != header.servicePort() && port != network.sharedPort()) {
        sockets.service().send(scratch.rewind(), new InetSocketAddress(loopback, port));
      }
    }
  }

  private void send(String text, InetSocketAddress target) throws IOException {
    sockets.service().send(ByteBuffer.wrap(text.getBytes(UTF_8)), target);
  }

  private void accept() throws IOException {
    SocketChannel channel = sockets.data().accept();
    if (channel == null) {
      return;
    }
    try {
      if (!admits(channel.socket().getInetAddress()) || selector.keys().size() > MAX_CONNECTIONS) {
        channel.close();
        return;
      }
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
      channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
      channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, new Exchange());
    } catch (IOException e) {
      Resources.close(channel);
      throw e;
    }
  }

  private void advance(SelectionKey key, SocketChannel channel, Exchange exchange)
      throws IOException {
    if (exchange.answer == null) {
      if (channel.read(exchange.request) < 0 || !exchange.request.hasRemaining()) {
        channel.close();
        return;
      }
      byte[] answer =
          answer(key, Text.decode(exchange.request.array(), 0, exchange.request.position()));
      if (answer == null) {
        return;
      }
      exchange.answer = ByteBuffer.wrap(answer);
      key.interestOps(SelectionKey.OP_WRITE);
    }
    channel.write(exchange.answer);
    if (!exchange.answer.hasRemaining()) {
      channel.close();
    }
  }

  /** What to send before closing; null if the request is unfinished or has become a feed. */
  private byte @Nullable [] answer(SelectionKey key, String request) {
    List<String> lines = request.substring(0, request.lastIndexOf('\n') + 1).lines().toList();
    if (lines.isEmpty()) {
      return null;
    }
    String command = lines.get(0).strip();
    if (command.equals("LSL:fullinfo")) {
      return fullInfo;
    }
    if (command.equals("LSL:shortinfo")) {
      return lines.size() < 2
          ? null
          : (Query.matches(lines.get(1), info) ? shortInfo : "").getBytes(UTF_8);
    }
    if (!command.startsWith("LSL:streamfeed/")) {
      return status("400 Request not understood");
    }
    if (!lines.contains("")) {
      return null;
    }
    String[] words = command.split(" ", 2);
    String version = HeaderFields.parse(lines).getOrDefault("data-protocol-version", "110");
    if (!words[0].matches("LSL:streamfeed/1[1-9][0-9]") || version.equals("100")) {
      return status("505 Version not supported");
    }
    if (words.length == 2 && !words[1].equalsIgnoreCase(header.uid())) {
      return status("404 Not found");
    }
    return consumers.add(key, feedResponse()) ? null : status("503 No more consumers are accepted");
  }

  private static byte[] status(String text) {
    return ("LSL/110 " + text).getBytes(UTF_8);
  }

  private byte[] feedResponse() {
    byte[] response =
        status(
            String.join(
                "\r\n",
                "200 OK",
                "UID: " + header.uid(),
                "Byte-Order: 1234",
                "Suppress-Subnormals: 0",
                "Data-Protocol-Version: 110",
                "\r\n"));
    ByteBuffer pattern =
        FrameLayout.testPattern(header.format(), header.channelCount(), ByteOrder.LITTLE_ENDIAN);
    return ByteBuffer.allocate(response.length + pattern.remaining())
        .put(response)
        .put(pattern)
        .array();
  }
}
