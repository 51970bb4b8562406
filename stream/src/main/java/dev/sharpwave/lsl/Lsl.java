package dev.sharpwave.lsl;

import dev.sharpwave.lsl.LslException.Reason;
import dev.sharpwave.lsl.internal.BuiltInTransport;
import dev.sharpwave.lsl.internal.InletConnection;
import dev.sharpwave.lsl.internal.Transport;
import dev.sharpwave.lsl.internal.discovery.ApiConfig;
import dev.sharpwave.lsl.internal.discovery.Discovery;
import dev.sharpwave.lsl.internal.inlet.TcpConnection;
import dev.sharpwave.lsl.internal.liblsl.LiblslTransport;
import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.net.Network;
import dev.sharpwave.lsl.internal.protocol.ChannelMetadata;
import dev.sharpwave.lsl.internal.protocol.PeerText;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import dev.sharpwave.lsl.internal.protocol.ValueFormat;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.text.internal.XmlNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The entry point to Lab Streaming Layer: where to look for streams, and which transport to use.
 *
 * <p>Immutable and safe for any thread. It holds no socket or thread; the inlets and outlets that
 * it makes do, until they are closed. LSL has no authentication, so everything stays on loopback
 * unless the {@link Builder} is told otherwise.
 *
 * <p>Peers are held to these limits: 1,024 streams in a search, 8 MiB in a stream's description,
 * 512 KiB in a marker that is received, 16 consumers of an outlet, and 8 KiB and 10 s for a request
 * to an outlet.
 */
public final class Lsl {
  /** How far discovery reaches, and who may read outlets. */
  public enum Scope {
    /** This machine, and any named peers. */
    LOCAL,
    /** The local network too, by multicast and broadcast. Any host may read outlets. */
    LAN
  }

  private static final System.Logger LOG = System.getLogger(Lsl.class.getName());

  private final Network network;
  private final Transport transport;

  private Lsl(Network network, Transport transport) {
    this.network = network;
    this.transport = transport;
  }

  /** The built-in transport on loopback only. No configuration file is read. */
  public static Lsl local() {
    return new Lsl(Network.LOOPBACK, new BuiltInTransport(Network.LOOPBACK));
  }

  /** Starts from the settings of {@link #local}. */
  public static Builder builder() {
    return new Builder();
  }

  /** The local LSL clock: monotonic, with an arbitrary zero. Never blocks or allocates. */
  public double clockSeconds() {
    return transport.clockSeconds();
  }

  /** Blocks for the whole of {@code timeout} and returns the streams that answered, by name. */
  public List<StreamInfo> list(Duration timeout) throws LslException, InterruptedException {
    Discovery.Result result = transport.search(Deadline.after(timeout), header -> false);
    result.problems().forEach(problem -> LOG.log(System.Logger.Level.WARNING, problem));
    return describe(result.streams());
  }

  /**
   * Blocks until the stream with exactly this name answers, and a moment longer to notice a second.
   *
   * @throws LslException {@code NOT_FOUND}, saying where it looked and what it saw, or {@code
   *     AMBIGUOUS}, listing the streams that have the name
   */
  public StreamInfo find(String name, Duration timeout) throws LslException, InterruptedException {
    Discovery.Result result =
        transport.search(Deadline.after(timeout), header -> header.name().equals(name));
    List<StreamInfo> seen = describe(result.streams());
    List<StreamInfo> named = seen.stream().filter(info -> info.name().equals(name)).toList();
    if (named.size() == 1) {
      return named.get(0);
    }
    if (named.size() > 1) {
      throw new LslException(
          Reason.AMBIGUOUS,
          "%s LSL streams are named %s; stop or rename all but one: %s"
              .formatted(named.size(), PeerText.quote(name), some(named)));
    }
    String message =
        "no LSL stream named %s was found in %s s. Looked on %s."
            .formatted(PeerText.quote(name), timeout.toMillis() / 1000.0, searchArea());
    message += " Saw " + (seen.isEmpty() ? "no streams" : some(seen)) + ".";
    if (!result.problems().isEmpty()) {
      message += " Also: " + some(result.problems()) + ".";
    }
    if (!network.lan()) {
      message += " For a stream on another machine, name that peer or use the LAN scope.";
    }
    throw new LslException(Reason.NOT_FOUND, message);
  }

  private static String some(List<?> items) {
    return ChannelLabels.some(items.stream().map(Object::toString).toList());
  }

  /**
   * Finds a signal by name and connects to it. Blocks for up to {@code timeout} to find it, and as
   * long again to connect.
   *
   * @throws LslException as {@link #find} and {@link #signalInlet(StreamInfo, Duration)} do
   */
  public SignalInlet signalInlet(String name, Duration timeout)
      throws LslException, InterruptedException {
    return signalInlet(find(name, timeout), timeout);
  }

  /**
   * Connects to a signal, blocking for up to {@code timeout}.
   *
   * @throws LslException {@code UNSUITABLE} unless the stream is numeric and has a regular rate
   */
  public SignalInlet signalInlet(StreamInfo stream, Duration timeout)
      throws LslException, InterruptedException {
    if (stream.header.format() == ValueFormat.STRING) {
      throw new LslException(Reason.UNSUITABLE, stream + " carries text, not a signal");
    }
    if (stream.sampleRateHz() == 0 || stream.sampleRateHz() > SignalSpec.MAX_RATE_HZ) {
      throw new LslException(
          Reason.UNSUITABLE,
          stream + " needs a regular rate of at most " + (long) SignalSpec.MAX_RATE_HZ + " Hz");
    }
    Deadline deadline = Deadline.after(timeout);
    ChannelMetadata channels = TcpConnection.fetchChannels(stream.header, deadline);
    return new SignalInlet(
        stream, channels, new InletConnection(transport, stream.header, deadline));
  }

  /**
   * Finds a stream of text markers by name and connects to it. Blocks for up to {@code timeout} to
   * find it, and as long again to connect.
   *
   * @throws LslException as {@link #find} does, or {@code UNSUITABLE} if the stream is numeric
   */
  public MarkerInlet markerInlet(String name, Duration timeout)
      throws LslException, InterruptedException {
    StreamInfo stream = find(name, timeout);
    if (stream.header.format() != ValueFormat.STRING) {
      throw new LslException(Reason.UNSUITABLE, stream + " carries numbers, not text markers");
    }
    return new MarkerInlet(new InletConnection(transport, stream.header, Deadline.after(timeout)));
  }

  /**
   * Publishes a float32 stream of type {@code EEG}, in microvolts, with the signal's labels.
   *
   * @throws IllegalArgumentException if the name is blank, over-long or has control characters
   */
  public SignalOutlet signalOutlet(String name, SignalSpec signal) throws LslException {
    return signalOutlet(name, "EEG", signal);
  }

  /** As {@link #signalOutlet(String, SignalSpec)}, for a stream of another type. */
  public SignalOutlet signalOutlet(String name, String type, SignalSpec signal)
      throws LslException {
    StreamHeader header =
        StreamHeader.forOutlet(
            name, type, signal.channelCount(), signal.sampleRateHz(), ValueFormat.FLOAT32);
    return new SignalOutlet(
        transport.serve(header, ChannelMetadata.describe(header.type(), signal.labels())),
        signal.channelCount());
  }

  /**
   * Publishes an irregular stream of type {@code Markers} with one text channel.
   *
   * @throws IllegalArgumentException if the name is blank, over-long or has control characters
   */
  public MarkerOutlet markerOutlet(String name) throws LslException {
    return markerOutlet(name, "");
  }

  /**
   * As {@link #markerOutlet(String)}, for the markers of one bed, which its metadata names in
   * {@code desc/bed}. The outlet's source id depends on its name, on the bed and on this machine,
   * so a recorder that has lost it cannot take another bed's in its place.
   */
  public MarkerOutlet markerOutlet(String name, String bed) throws LslException {
    StreamHeader header = StreamHeader.forOutlet(name, bed, "Markers", 1, 0, ValueFormat.STRING);
    return new MarkerOutlet(
        transport.serve(header, bed.isEmpty() ? List.of() : List.of(XmlNode.leaf("bed", bed))));
  }

  /** Where discovery looks, in words that can follow "Looked on". */
  public String searchArea() {
    return network.describe();
  }

  @Override
  public String toString() {
    return transport + " on " + searchArea();
  }

  private static List<StreamInfo> describe(List<StreamHeader> headers) {
    return headers.stream()
        .map(StreamInfo::new)
        .sorted(Comparator.comparing(StreamInfo::name).thenComparing(StreamInfo::uid))
        .toList();
  }

  /** Collects settings, on one thread. What is set here overrides a configuration file. */
  public static final class Builder {
    private final List<String> peers = new ArrayList<>();
    private @Nullable Scope scope;
    private @Nullable Path config;
    private boolean userConfig;
    private @Nullable Path liblsl;

    private Builder() {}

    /** Sets how far discovery and outlets reach. The default is {@link Scope#LOCAL}. */
    public Builder scope(Scope scope) {
      this.scope = Objects.requireNonNull(scope);
      return this;
    }

    /**
     * Adds a host, by name or IPv4 address, to ask for streams. That host may also read outlets.
     *
     * @throws IllegalArgumentException if it is not a host name or an IPv4 address
     */
    public Builder peer(String host) {
      peers.add(Network.checkPeer(host));
      return this;
    }

    /**
     * Takes the scope, peers, session and ports from a file in liblsl's lsl_api.cfg format.
     *
     * <p>It uses KnownPeers and SessionID in [lab]; MulticastPort, BasePort and PortRange in
     * [ports]; and ResolveScope, LinkAddresses, SiteAddresses, OrganizationAddresses,
     * GlobalAddresses, AddressesOverride and TTLOverride in [multicast]. {@link #scope} overrides
     * the file's scope, and {@link #peer} adds to its peers.
     */
    public Builder config(Path file) {
      this.config = Objects.requireNonNull(file);
      return this;
    }

    /**
     * Unless {@link #config} names a file, reads the first that exists of {@code $LSLAPICFG},
     * {@code ./lsl_api.cfg}, {@code ~/lsl_api/lsl_api.cfg} and {@code /etc/lsl_api/lsl_api.cfg}.
     */
    public Builder userConfig() {
      this.userConfig = true;
      return this;
    }

    /**
     * Moves samples through this liblsl shared library, which needs JNA on the class path. It stays
     * loaded, and a process can use only one. Outlets go through it only with {@link Scope#LAN},
     * because liblsl cannot keep them private; otherwise the built-in transport serves them.
     *
     * <p>Unless the scope is LAN, streams are also found by the built-in transport, so liblsl sends
     * no query. It differs from the built-in transport in these ways:
     *
     * <ul>
     *   <li>It finds its own lsl_api.cfg. A file given to {@link #config} does not reach it.
     *   <li>Its outlets never wait and never report a drop. Closing gives them a quarter of a
     *       second to drain.
     *   <li>Version 1.17.5 keeps three file descriptors of each outlet that it has closed. Now and
     *       then it also leaves a connection open, which an inlet finds lost after about 5 s.
     *   <li>Its inlets discard the frames that were not yet pulled when the source closed.
     *   <li>Its inlets open a UDP socket for clock replies on every address. No samples pass
     *       through it.
     *   <li>It parses what peers send by itself, outside Sharpwave's limits on size.
     * </ul>
     */
    public Builder liblsl(Path library) {
      this.liblsl = Objects.requireNonNull(library);
      return this;
    }

    /**
     * Reads the configuration file and loads liblsl, where those were asked for.
     *
     * @throws LslException {@code SETUP} if either fails
     */
    public Lsl build() throws LslException {
      Path file = config == null && userConfig ? ApiConfig.locate() : config;
      Network base = file == null ? Network.LOOPBACK : ApiConfig.read(file);
      Network network = base.with(scope == null ? base.lan() : scope == Scope.LAN, peers);
      if (liblsl == null) {
        return new Lsl(network, new BuiltInTransport(network));
      }
      try {
        // No class that mentions JNA may be touched until JNA is known to be there.
        Class.forName("com.sun.jna.Native", false, Lsl.class.getClassLoader());
      } catch (ClassNotFoundException e) {
        String message = "liblsl needs JNA (net.java.dev.jna:jna) on the class path";
        throw new LslException(Reason.SETUP, message + "; the built-in transport does not", e);
      }
      return new Lsl(network, new LiblslTransport(liblsl, network));
    }
  }
}
