package dev.sharpwave.lsl.internal.net;

import dev.sharpwave.lsl.internal.protocol.PeerText;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Where streams are looked for and served.
 *
 * @param groups the multicast and broadcast addresses, used only if {@code lan}
 * @param sharedPort the UDP port on which every outlet listens
 * @param basePort the first of the {@code portCount} ports from which each outlet takes its own
 * @param origin the configuration file that was read, or nothing
 */
public record Network(
    boolean lan,
    List<String> peers,
    String sessionId,
    List<String> groups,
    int multicastTtl,
    int sharedPort,
    int basePort,
    int portCount,
    String origin) {
  public static final String LOOPBACK_ADDRESS = "127.0.0.1";
  public static final List<String> LINK_GROUPS =
      List.of("255.255.255.255", "224.0.0.1", "224.0.0.183");
  public static final List<String> SITE_GROUPS = List.of("239.255.172.215");

  /** LSL's usual ports, on this machine only. */
  public static final Network LOOPBACK =
      new Network(
          false,
          List.of(),
          "default",
          Stream.concat(LINK_GROUPS.stream(), SITE_GROUPS.stream()).toList(),
          1,
          16_571,
          16_572,
          32,
          "");

  /** Returns the host if it has the form of a name or an IPv4 address. */
  public static String checkPeer(String host) {
    if (!host.matches("[\\w.-]{1,253}")) {
      throw new IllegalArgumentException(
          "the peer %s must be a host name or an IPv4 address, with no port"
              .formatted(PeerText.quote(host)));
    }
    return host;
  }

  /** The same network with another scope and further peers. */
  public Network with(boolean newLan, List<String> morePeers) {
    List<String> all = Stream.concat(peers.stream(), morePeers.stream()).distinct().toList();
    return new Network(
        newLan, all, sessionId, groups, multicastTtl, sharedPort, basePort, portCount, origin);
  }

  /** Says where discovery looks, for the message that no stream was found. */
  public String describe() {
    return "this machine ("
        + LOOPBACK_ADDRESS
        + ")"
        + (peers.isEmpty() ? "" : ", peers " + String.join(", ", peers))
        + (lan ? ", the local network (" + String.join(", ", groups) + ")" : "")
        + (", UDP ports " + sharedPort + " and " + basePort + "-" + (basePort + portCount - 1))
        + (", session " + PeerText.quote(sessionId))
        + (origin.isEmpty() ? "" : ", with settings from " + origin);
  }

  /** Looks up the peers, reporting those that have no IPv4 address. Loopback is always first. */
  public Set<InetAddress> hosts(Consumer<String> problems) {
    Set<InetAddress> hosts = new LinkedHashSet<>();
    hosts.add(literal(LOOPBACK_ADDRESS));
    for (String peer : peers) {
      List<InetAddress> found;
      try {
        found =
            Stream.of(InetAddress.getAllByName(peer))
                .filter(Inet4Address.class::isInstance)
                .toList();
      } catch (UnknownHostException e) {
        found = List.of();
      }
      if (found.isEmpty()) {
        problems.accept("no IPv4 address is known for peer " + peer);
      }
      hosts.addAll(found);
    }
    return hosts;
  }

  /** The address to listen on: loopback, unless somebody else has to get through. */
  public InetAddress bindAddress(Set<InetAddress> hosts) {
    boolean open = lan || !hosts.stream().allMatch(InetAddress::isLoopbackAddress);
    return literal(open ? "0.0.0.0" : LOOPBACK_ADDRESS);
  }

  /** The interfaces that are up and have an IPv4 address, loopback aside. */
  public static List<NetworkInterface> lanInterfaces() throws SocketException {
    List<NetworkInterface> usable = new ArrayList<>();
    for (NetworkInterface candidate : NetworkInterface.networkInterfaces().toList()) {
      if (candidate.isUp()
          && !candidate.isLoopback()
          && candidate.inetAddresses().anyMatch(Inet4Address.class::isInstance)) {
        usable.add(candidate);
      }
    }
    return usable;
  }

  public static InetAddress literal(String address) {
    return new InetSocketAddress(address, 0).getAddress();
  }
}
