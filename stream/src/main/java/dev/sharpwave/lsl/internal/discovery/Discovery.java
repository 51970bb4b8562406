package dev.sharpwave.lsl.internal.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.LslException.Reason;
import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.net.Network;
import dev.sharpwave.lsl.internal.protocol.PeerText;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.text.internal.XmlNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * One search for streams. It asks for every stream of the session and leaves the choosing to the
 * caller, so names never go into a query and a failure can say what else was there.
 */
public final class Discovery {
  /** The streams that answered, and what went wrong along the way. */
  public record Result(List<StreamHeader> streams, List<String> problems) {}

  private static final int MAX_STREAMS = 1_024;
  private static final int MAX_PROBLEMS = 16;
  private static final long QUERY_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
  // Spans a second query, so that one lost datagram does not hide a second stream of the same name.
  private static final Duration SETTLE = Duration.ofMillis(350);

  private final Network network;
  private final Supplier<List<StreamHeader>> foundElsewhere;
  private final String queryId = Long.toString(ThreadLocalRandom.current().nextLong() >>> 1);
  private final Map<String, StreamHeader> streams = new LinkedHashMap<>();
  private final Set<String> problems = new LinkedHashSet<>();
  private final ByteBuffer reply = ByteBuffer.allocate(65_536);

  public Discovery(Network network, Supplier<List<StreamHeader>> foundElsewhere) {
    this.network = network;
    this.foundElsewhere = foundElsewhere;
  }

  public Result run(Deadline deadline, Predicate<StreamHeader> wanted)
      throws LslException, InterruptedException {
    Set<InetAddress> hosts = network.hosts(this::addProblem);
    try (DatagramChannel channel = DatagramChannel.open(StandardProtocolFamily.INET);
        Selector selector = Selector.open()) {
      channel.setOption(StandardSocketOptions.SO_RCVBUF, 1 << 20);
      channel.bind(new InetSocketAddress(network.bindAddress(hosts), 0));
      channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
      Deadline end = deadline;
      Deadline nextQuery = Deadline.after(Duration.ZERO);
      boolean settling = false;
      do {
        if (nextQuery.passed()) {
          query(channel, hosts);
          foundElsewhere.get().forEach(this::add);
          nextQuery = new Deadline(System.nanoTime() + QUERY_INTERVAL_NANOS);
        }
        selector.select(key -> {}, Deadline.waitMillis(Math.min(POLL_NANOS, end.remainingNanos())));
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        receive(channel);
        if (!settling && streams.values().stream().anyMatch(wanted)) {
          settling = true;
          end = Deadline.after(SETTLE);
        }
      } while (!end.passed());
    } catch (IOException e) {
      throw new LslException(Reason.SETUP, "cannot look for LSL streams: " + PeerText.cause(e), e);
    }
    return new Result(List.copyOf(streams.values()), List.copyOf(problems));
  }

  private void query(DatagramChannel channel, Set<InetAddress> hosts) throws IOException {
    String predicate = "session_id='" + network.sessionId() + "'";
    String returnTo = channel.socket().getLocalPort() + " " + queryId;
    byte[] query = ("LSL:shortinfo\r\n" + predicate + "\r\n" + returnTo + "\r\n").getBytes(UTF_8);
    for (InetAddress host : hosts) {
      // A unicast to the shared port reaches only one outlet, so each outlet's own is asked too.
      send(channel, query, host, network.sharedPort());
      for (int i = 0; i < network.portCount(); i++) {
        send(channel, query, host, network.basePort() + i);
      }
    }
    if (network.lan()) {
      queryLan(channel, query);
    }
  }

  private void queryLan(DatagramChannel channel, byte[] query) throws IOException {
    channel.setOption(StandardSocketOptions.SO_BROADCAST, true);
    channel.setOption(StandardSocketOptions.IP_MULTICAST_TTL, network.multicastTtl());
    List<NetworkInterface> interfaces = Network.lanInterfaces();
    if (interfaces.isEmpty()) {
      addProblem("no network interface but loopback is up");
    }
    for (NetworkInterface via : interfaces) {
      for (String group : network.groups()) {
        InetAddress target = Network.literal(group);
        if (group.equals("255.255.255.255")) {
          // That address leaves by one interface only; each subnet's own reaches them all.
          via.getInterfaceAddresses().stream()
              .map(InterfaceAddress::getBroadcast)
              .filter(broadcast -> broadcast != null && !broadcast.isAnyLocalAddress())
              .forEach(broadcast -> send(channel, query, broadcast, network.sharedPort()));
        } else if (!target.isMulticastAddress() || multicastVia(channel, via)) {
          send(channel, query, target, network.sharedPort());
        }
      }
    }
  }

  private boolean multicastVia(DatagramChannel channel, NetworkInterface via) {
    try {
      channel.setOption(StandardSocketOptions.IP_MULTICAST_IF, via);
      return via.supportsMulticast();
    } catch (IOException e) {
      addProblem("cannot multicast on " + via.getName() + ": " + PeerText.cause(e));
      return false;
    }
  }

  private void send(DatagramChannel channel, byte[] query, InetAddress host, int port) {
    try {
      channel.send(ByteBuffer.wrap(query), new InetSocketAddress(host, port));
    } catch (IOException e) {
      addProblem("cannot send to " + host.getHostAddress() + ": " + PeerText.cause(e));
    }
  }

  private void receive(DatagramChannel channel) throws IOException {
    // Bounded, so that a flood cannot hold the search past its deadline.
    for (int i = 0; i < MAX_STREAMS; i++) {
      if (!(channel.receive(reply.clear()) instanceof InetSocketAddress sender)) {
        return;
      }
      String[] parts = Text.decode(reply.array(), 0, reply.position()).split("\n", 2);
      if (parts.length < 2 || !parts[0].strip().equals(queryId)) {
        continue;
      }
      String address = sender.getAddress().getHostAddress();
      try {
        add(StreamHeader.from(XmlNode.parse(parts[1]), address));
      } catch (IOException e) {
        addProblem("ignored a reply from " + address + ": " + e.getMessage());
      }
    }
  }

  private void add(StreamHeader header) {
    if (streams.size() >= MAX_STREAMS && !streams.containsKey(header.uid())) {
      addProblem("ignored streams past the first " + MAX_STREAMS);
    } else if (header.address().equals(Network.LOOPBACK_ADDRESS)) {
      // A local outlet answers on every interface; loopback outlives the others.
      streams.put(header.uid(), header);
    } else {
      streams.putIfAbsent(header.uid(), header);
    }
  }

  private void addProblem(String problem) {
    if (problems.size() < MAX_PROBLEMS) {
      problems.add(problem);
    }
  }
}
