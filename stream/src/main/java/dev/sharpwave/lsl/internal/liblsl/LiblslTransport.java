package dev.sharpwave.lsl.internal.liblsl;

import static java.lang.System.Logger.Level.DEBUG;
import static java.lang.System.Logger.Level.WARNING;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.internal.BuiltInTransport;
import dev.sharpwave.lsl.internal.Transport;
import dev.sharpwave.lsl.internal.discovery.Discovery;
import dev.sharpwave.lsl.internal.inlet.Feed;
import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.net.Network;
import dev.sharpwave.lsl.internal.outlet.Sink;
import dev.sharpwave.lsl.internal.protocol.PeerText;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import dev.sharpwave.text.internal.XmlNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Moves samples through the site's liblsl.
 *
 * <p>liblsl reads its settings once a process, multicasts if they are missing or malformed, and
 * always listens on every address. So its resolver and its outlets are used only on the LAN scope.
 * Otherwise streams are found by {@link Discovery} and handed to liblsl with their address and with
 * recovery off, so that it never sends a query.
 */
public final class LiblslTransport implements Transport {
  static final int BUFFER_SECONDS = 60;

  private static final System.Logger LOG = System.getLogger(LiblslTransport.class.getName());
  private static final int MAX_RESULTS = 1_024;

  private final Network network;
  private final String version;

  /** Loads the library. */
  public LiblslTransport(Path library, Network network) throws LslException {
    this.network = network;
    version = Liblsl.bind(library);
  }

  @Override
  public double clockSeconds() {
    return Liblsl.lsl_local_clock();
  }

  @Override
  public Discovery.Result search(Deadline deadline, Predicate<StreamHeader> wanted)
      throws LslException, InterruptedException {
    Pointer resolver = network.lan() ? Liblsl.lsl_create_continuous_resolver(5) : null;
    if (resolver == null) {
      return new Discovery(network, List::of).run(deadline, wanted);
    }
    try {
      return new Discovery(network, () -> results(resolver)).run(deadline, wanted);
    } finally {
      Liblsl.lsl_destroy_continuous_resolver(resolver);
    }
  }

  private static List<StreamHeader> results(Pointer resolver) {
    List<StreamHeader> headers = new ArrayList<>();
    try (Memory infos = new Memory((long) MAX_RESULTS * Native.POINTER_SIZE)) {
      int count = Liblsl.lsl_resolver_results(resolver, infos, MAX_RESULTS);
      for (Pointer info : infos.getPointerArray(0, Math.max(0, count))) {
        String xml = Liblsl.takeString(Liblsl.lsl_get_xml(info));
        Liblsl.lsl_destroy_streaminfo(info);
        try {
          XmlNode node = XmlNode.parse(xml);
          String v4 = node.childText("v4address");
          String address = v4.isEmpty() ? node.childText("v6address") : v4;
          if (!address.isEmpty() && Network.literal(address) != null) {
            headers.add(StreamHeader.from(node, address));
          }
        } catch (IOException e) {
          LOG.log(DEBUG, "ignored a stream that liblsl found", e);
        }
      }
    }
    return headers;
  }

  @Override
  public Feed connect(StreamHeader header, Deadline deadline)
      throws LslException, InterruptedException {
    return new LiblslFeed(header, deadline);
  }

  @Override
  public Sink serve(StreamHeader header, List<XmlNode> description) throws LslException {
    if (network.lan()) {
      return new LiblslSink(header, description);
    }
    LOG.log(
        WARNING,
        "liblsl would let any host read %s, so the built-in transport serves it; use the LAN scope to serve it with liblsl"
            .formatted(PeerText.quote(header.name())));
    return new BuiltInTransport(network).serve(header, description, this::clockSeconds);
  }

  @Override
  public String toString() {
    return version;
  }
}
