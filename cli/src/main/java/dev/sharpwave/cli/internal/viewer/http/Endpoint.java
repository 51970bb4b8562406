package dev.sharpwave.cli.internal.viewer.http;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where the monitor listens, and its token. Beyond loopback it must have one. */
public record Endpoint(
    String host, InetSocketAddress address, boolean anyPortWillDo, @Nullable String token) {
  static final int DEFAULT_PORT = 8950;

  private static final int LAST_PORT = 65_535;
  private static final Pattern ADDRESS =
      Pattern.compile("(?:(\\[[0-9a-fA-F:.]+]|[0-9a-zA-Z.-]+):)?(\\d{1,5})");
  private static final Pattern TOKEN = Pattern.compile("[!-~]{16,1024}");

  /** Refuses an endpoint that other machines could reach without a token. */
  public Endpoint {
    if (token == null && !address.getAddress().isLoopbackAddress()) {
      throw new IllegalArgumentException(
          "other machines could reach a monitor on %s, so it needs a token: give --monitor-token-file, or set SHARPWAVE_MONITOR_TOKEN"
              .formatted(address.getHostString()));
    }
  }

  /**
   * Reads {@code [HOST:]PORT}, or an empty text for the default. It may wait for a name look-up,
   * and binds nothing.
   *
   * @throws IllegalArgumentException if the address or the token is unfit, or one needs the other
   */
  public static Endpoint of(String text, @Nullable String token) {
    Matcher parts = ADDRESS.matcher(text.isEmpty() ? String.valueOf(DEFAULT_PORT) : text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > LAST_PORT) {
      throw new IllegalArgumentException(
          "the monitor's address is '%s'; it must be PORT or HOST:PORT, with a port from 0 to 65535 and an IPv6 host in brackets"
              .formatted(text));
    }
    if (token != null && !TOKEN.matcher(token).matches()) {
      throw new IllegalArgumentException(
          "the monitor's token must be 16 to 1024 ASCII characters, with no spaces");
    }
    String host = parts.group(1) == null ? "127.0.0.1" : parts.group(1);
    InetAddress address;
    try {
      address = InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException("the monitor's host, '" + host + "', is not known", e);
    }
    return new Endpoint(
        address.isAnyLocalAddress() ? "localhost" : host,
        new InetSocketAddress(address, Integer.parseInt(parts.group(2))),
        text.isEmpty(),
        token);
  }

  @Override
  public String toString() {
    return address.toString(); // Never the token.
  }

  /** Whether only this machine can reach it. */
  public boolean isLoopback() {
    return address.getAddress().isLoopbackAddress();
  }
}
