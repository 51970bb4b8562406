package dev.sharpwave.lsl.internal.outlet;

import static java.lang.System.Logger.Level.DEBUG;
import static java.lang.System.Logger.Level.WARNING;

import dev.sharpwave.lsl.internal.net.Network;
import dev.sharpwave.lsl.internal.net.Resources;
import dev.sharpwave.lsl.internal.protocol.PeerText;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.nio.channels.NetworkChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import org.jspecify.annotations.Nullable;

/**
 * The sockets on which an outlet listens.
 *
 * @param data TCP, for descriptions and feeds
 * @param service UDP, this outlet's own, for queries and clock probes
 * @param shared UDP, common to all outlets on the machine, for queries; null if it is taken
 */
record OutletSockets(
    ServerSocketChannel data, DatagramChannel service, @Nullable DatagramChannel shared) {
  private static final System.Logger LOG = System.getLogger(OutletSockets.class.getName());

  /** Binds the sockets and registers them with the selector. */
  static OutletSockets bind(Network network, InetAddress address, Selector selector)
      throws IOException {
    ServerSocketChannel data = ServerSocketChannel.open(StandardProtocolFamily.INET);
    DatagramChannel service = null;
    DatagramChannel shared = null;
    try {
      service = DatagramChannel.open(StandardProtocolFamily.INET);
      // With reuse, some systems would let this socket shadow another outlet's.
      data.setOption(StandardSocketOptions.SO_REUSEADDR, false);
      bindInRange(data, network, address);
      if (!bindInRange(service, network, address)) {
        LOG.log(
            WARNING,
            "all "
                + network.portCount()
                + " of LSL's UDP ports are taken, so this outlet may not be found; raise PortRange under [ports] in lsl_api.cfg, for its readers too");
      }
      shared = bindShared(network, address);
      data.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
      service.configureBlocking(false).register(selector, SelectionKey.OP_READ);
      if (shared != null) {
        shared.configureBlocking(false).register(selector, SelectionKey.OP_READ);
      }
      return new OutletSockets(data, service, shared);
    } catch (IOException e) {
      Resources.close(data, service, shared);
      throw e;
    }
  }

  private static boolean bindInRange(NetworkChannel channel, Network network, InetAddress address)
      throws IOException {
    for (int i = 0; i < network.portCount(); i++) {
      try {
        channel.bind(new InetSocketAddress(address, network.basePort() + i));
        return true;
      } catch (BindException e) {
        LOG.log(DEBUG, "port {0} is taken", network.basePort() + i);
      }
    }
    channel.bind(new InetSocketAddress(address, 0));
    return false;
  }

  private static @Nullable DatagramChannel bindShared(Network network, InetAddress address) {
    DatagramChannel shared = null;
    try {
      shared = DatagramChannel.open(StandardProtocolFamily.INET);
      shared.setOption(StandardSocketOptions.SO_REUSEADDR, true);
      shared.bind(new InetSocketAddress(address, network.sharedPort()));
      if (network.lan()) {
        for (NetworkInterface via : Network.lanInterfaces()) {
          for (String group : network.groups()) {
            join(shared, Network.literal(group), via);
          }
        }
      }
      return shared;
    } catch (IOException e) {
      Resources.close(shared);
      LOG.log(
          WARNING,
          "cannot listen on UDP port %s, so only programs that name this machine as a peer will find the outlet: %s"
              .formatted(network.sharedPort(), PeerText.cause(e)));
      return null;
    }
  }

  private static void join(DatagramChannel channel, InetAddress group, NetworkInterface via) {
    try {
      if (group.isMulticastAddress() && via.supportsMulticast()) {
        channel.join(group, via);
      }
    } catch (IOException e) {
      // Systems cap the groups of one socket; broadcast queries arrive regardless.
      LOG.log(DEBUG, "cannot join " + group + " on " + via.getName(), e);
    }
  }
}
