package dev.sharpwave.lsl.internal.discovery;

import dev.sharpwave.file.internal.FileErrors;
import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.LslException.Reason;
import dev.sharpwave.lsl.internal.net.Network;
import dev.sharpwave.lsl.internal.protocol.PeerText;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads liblsl's lsl_api.cfg. Unlike liblsl it fails closed: a malformed file is an error, and a
 * file that names no scope leaves discovery on this machine.
 */
public final class ApiConfig {
  private static final int MAX_BYTES = 1 << 20;
  private static final List<String> SCOPES =
      List.of("machine", "link", "site", "organization", "global");
  private static final List<Integer> SCOPE_TTLS = List.of(1, 1, 24, 32, 255);
  private static final String OCTET = "(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])";

  private record Setting(String value, int line) {}

  private static final System.Logger LOG = System.getLogger(ApiConfig.class.getName());

  private final Path file;
  private final Map<String, Setting> settings = new HashMap<>();

  private ApiConfig(Path file) {
    this.file = file;
  }

  /** The file that liblsl would read, if there is one. */
  public static @Nullable Path locate() {
    String named = System.getenv("LSLAPICFG");
    return Stream.of(
            Path.of(named == null ? "" : named),
            Path.of("lsl_api.cfg"),
            Path.of(System.getProperty("user.home", ""), "lsl_api", "lsl_api.cfg"),
            Path.of("/etc/lsl_api/lsl_api.cfg"))
        .filter(Files::isRegularFile)
        .findFirst()
        .orElse(null);
  }

  /** Reads the settings that say where streams are; the rest tune liblsl and are ignored. */
  public static Network read(Path file) throws LslException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      String why = FileErrors.reason(e);
      throw new LslException(Reason.SETUP, "cannot read LSL settings " + file + ": " + why, e);
    }
    if (bytes.length > MAX_BYTES) {
      throw new LslException(Reason.SETUP, file + " is over " + MAX_BYTES + " bytes");
    }
    ApiConfig config = new ApiConfig(file);
    config.parse(Text.decode(bytes, 0, bytes.length).replace("\uFEFF", ""));
    config
        .warnings()
        .forEach(warning -> LOG.log(System.Logger.Level.WARNING, file + ": " + warning));
    return config.network();
  }

  private void parse(String text) throws LslException {
    String section = "";
    int number = 0;
    for (String raw : text.lines().toList()) {
      number++;
      String line = raw.strip();
      int equals = line.indexOf('=');
      if (line.isEmpty() || line.startsWith(";") || line.startsWith("#")) {
        continue;
      }
      if (line.startsWith("[") && line.endsWith("]")) {
        section = line.substring(1, line.length() - 1).strip();
      } else if (equals > 0) {
        String key = section + "." + line.substring(0, equals).strip();
        if (settings.put(key, new Setting(line.substring(equals + 1).strip(), number)) != null) {
          throw invalid(key, "is set twice");
        }
      } else {
        throw new LslException(
            Reason.SETUP, file + ", line " + number + ": expected [section] or Key = value");
      }
    }
  }

  /** What a person would expect to have an effect that it does not have. */
  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (String key : List.of("multicast.Interfaces", "multicast.ListenAddress")) {
      if (!text(key, "").matches("\\{?\\s*}?")) {
        warnings.add(key + " is ignored: on the local network, Sharpwave uses every interface");
      }
    }
    if (text("lab.SessionID", "").matches(".*\\s[;#].*")) {
      warnings.add(
          "what looks like a comment after lab.SessionID is part of its value, as it is for liblsl");
    }
    return warnings;
  }

  private Network network() throws LslException {
    Network defaults = Network.LOOPBACK;
    int scope = SCOPES.indexOf(text("multicast.ResolveScope", "machine"));
    if (scope < 0) {
      throw invalid("multicast.ResolveScope", "must be one of " + String.join(", ", SCOPES));
    }
    String session = text("lab.SessionID", defaults.sessionId());
    if (session.contains("'")) {
      throw invalid("lab.SessionID", "must not contain an apostrophe");
    }
    List<String> peers = new ArrayList<>();
    for (String peer : list("lab.KnownPeers", List.of())) {
      try {
        peers.add(Network.checkPeer(peer));
      } catch (IllegalArgumentException e) {
        throw invalid("lab.KnownPeers", "is wrong: " + e.getMessage());
      }
    }
    int basePort = integer("ports.BasePort", defaults.basePort(), 1, 65_535);
    int portCount = integer("ports.PortRange", defaults.portCount(), 1, 4_096);
    int ttl = integer("multicast.TTLOverride", -1, -1, 255);
    return new Network(
        scope > 0,
        peers,
        session,
        groups(scope),
        ttl < 0 ? SCOPE_TTLS.get(scope) : ttl,
        integer("ports.MulticastPort", defaults.sharedPort(), 1, 65_535),
        basePort,
        Math.min(portCount, 65_536 - basePort),
        file.toString());
  }

  private List<String> groups(int scope) throws LslException {
    List<String> groups = addresses("multicast.AddressesOverride", List.of());
    if (!groups.isEmpty()) {
      return groups;
    }
    groups = new ArrayList<>(addresses("multicast.LinkAddresses", Network.LINK_GROUPS));
    // At machine scope the groups matter only if the caller then asks for the LAN.
    if (scope != SCOPES.indexOf("link")) {
      groups.addAll(addresses("multicast.SiteAddresses", Network.SITE_GROUPS));
    }
    if (scope >= SCOPES.indexOf("organization")) {
      groups.addAll(addresses("multicast.OrganizationAddresses", List.of()));
    }
    if (scope == SCOPES.indexOf("global")) {
      groups.addAll(addresses("multicast.GlobalAddresses", List.of()));
    }
    return groups;
  }

  private List<String> addresses(String key, List<String> fallback) throws LslException {
    List<String> addresses = list(key, fallback);
    for (String address : addresses) {
      if (!address.matches(OCTET + "(\\." + OCTET + "){3}")) {
        throw invalid(key, "has " + PeerText.quote(address) + ", which is not an IP address");
      }
    }
    return addresses;
  }

  /** A list in braces, without its IPv6 addresses. */
  private List<String> list(String key, List<String> fallback) throws LslException {
    Setting setting = settings.get(key);
    if (setting == null) {
      return fallback;
    }
    String value = setting.value();
    if (!value.startsWith("{") || !value.endsWith("}")) {
      throw invalid(key, "must be a list in braces, such as {a, b}");
    }
    return Stream.of(value.substring(1, value.length() - 1).split(",", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty() && item.indexOf(':') == item.lastIndexOf(':'))
        .toList();
  }

  private int integer(String key, int fallback, int min, int max) throws LslException {
    String text = text(key, Integer.toString(fallback));
    int value = text.matches("-?[0-9]{1,9}") ? Integer.parseInt(text) : Integer.MIN_VALUE;
    if (value < min || value > max) {
      throw invalid(key, "must be " + min + " to " + max);
    }
    return value;
  }

  private String text(String key, String fallback) {
    Setting setting = settings.get(key);
    return setting == null ? fallback : setting.value();
  }

  private LslException invalid(String key, String problem) {
    Setting setting = Objects.requireNonNull(settings.get(key));
    int line = setting.line();
    problem +=
        setting.value().matches(".*[;#].*")
            ? "; a comment must have a line of its own, as for liblsl"
            : "";
    return new LslException(
        Reason.SETUP, file + ", line " + line + ": " + PeerText.oneLine(key) + " " + problem);
  }
}
