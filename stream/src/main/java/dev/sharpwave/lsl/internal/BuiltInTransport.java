package dev.sharpwave.lsl.internal;

import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.internal.discovery.Discovery;
import dev.sharpwave.lsl.internal.inlet.Feed;
import dev.sharpwave.lsl.internal.inlet.SocketFeed;
import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.net.Network;
import dev.sharpwave.lsl.internal.outlet.Sink;
import dev.sharpwave.lsl.internal.outlet.SocketSink;
import dev.sharpwave.lsl.internal.protocol.PeerText;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import dev.sharpwave.text.internal.XmlNode;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;

/** LSL protocol 1.10 over IPv4, in plain Java. */
public final class BuiltInTransport implements Transport {
  private final Network network;

  /** Makes a transport that keeps within the given network. */
  public BuiltInTransport(Network network) {
    this.network = network;
  }

  @Override
  public double clockSeconds() {
    return System.nanoTime() / 1e9;
  }

  @Override
  public Discovery.Result search(Deadline deadline, Predicate<StreamHeader> wanted)
      throws LslException, InterruptedException {
    return new Discovery(network, List::of).run(deadline, wanted);
  }

  @Override
  public Feed connect(StreamHeader header, Deadline deadline)
      throws LslException, InterruptedException {
    return SocketFeed.open(header, network.sessionId(), deadline);
  }

  @Override
  public Sink serve(StreamHeader header, List<XmlNode> description) throws LslException {
    return serve(header, description, this::clockSeconds);
  }

  /** Serves a stream whose timestamps are on another clock than this transport's. */
  public Sink serve(StreamHeader header, List<XmlNode> description, DoubleSupplier clock)
      throws LslException {
    try {
      return new SocketSink(header, description, network, clock);
    } catch (IOException e) {
      String message = "cannot publish " + PeerText.quote(header.name()) + ": " + PeerText.cause(e);
      throw new LslException(LslException.Reason.SETUP, message, e);
    }
  }

  @Override
  public String toString() {
    return "built-in LSL";
  }
}
