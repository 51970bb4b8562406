package dev.sharpwave.lsl.internal;

import dev.sharpwave.lsl.LslException;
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
  public Sink serve(StreamHeader header, List<String> labels) throws LslException {
    return serve(header, labels, this::clockSeconds);
  }

  Sink serve(StreamHeader header, List<String> labels, DoubleSupplier clock) throws LslException {
    return new SocketSink(header, OutletServer.start(header, labels, network, clock));
  }

  @Override
  public String toString() {
    return "built-in LSL";
  }
}
