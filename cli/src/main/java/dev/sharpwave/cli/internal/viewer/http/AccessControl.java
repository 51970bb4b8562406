package dev.sharpwave.cli.internal.viewer.http;

import com.sun.net.httpserver.Headers;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who is answered. Immutable. */
final class AccessControl {
  // Any port, since a tunnel may change it. No other site can have one of these names.
  private static final Pattern LOOPBACK =
      Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)]");
  private static final Pattern PORT = Pattern.compile(":\\d{1,5}$");

  private final String ownName;
  private final byte @Nullable [] token;

  AccessControl(String ownName, @Nullable String token) {
    this.ownName = ownName;
    this.token = token == null ? null : token.getBytes(StandardCharsets.UTF_8);
  }

  /** The response to a request that must not be served. */
  Optional<Response> refusal(String method, String path, Headers headers) {
    List<String> hosts = headers.get("Host");
    if (hosts == null || hosts.size() != 1) {
      return Optional.of(Response.text(400, "Give one Host header."));
    }
    String host = hosts.get(0).toLowerCase(Locale.ROOT);
    // A site that points its own name at this address is same-origin to the browser, and only its
    // Host gives it away. With a token any name will do: browsers keep a password by origin.
    if (token == null && !isOwn(PORT.matcher(host).replaceFirst(""))) {
      return Optional.of(
          Response.text(403, "Without a token, the monitor answers only as localhost."));
    }
    if (isFromAnotherSite(method, path, host, headers)) {
      return Optional.of(Response.text(403, "Only the monitor's own page may ask that."));
    }
    // The time that isEqual takes depends only on the length of its first argument.
    if (token != null
        && !MessageDigest.isEqual(offered(headers.getFirst("Authorization")), token)) {
      return Optional.of(
          Response.text(401, "Give the monitor's token as the password, or as a bearer token."));
    }
    return Optional.empty();
  }

  private boolean isOwn(String name) {
    return LOOPBACK.matcher(name).matches() || name.equalsIgnoreCase(ownName);
  }

  private static boolean isFromAnotherSite(
      String method, String path, String host, Headers headers) {
    String origin = headers.getFirst("Origin");
    boolean foreignOrigin =
        origin == null
            ? method.equals("POST")
            : !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host);
    // An image or a script is fetched with no Origin. A link to the page reveals nothing.
    String site = headers.getFirst("Sec-Fetch-Site");
    boolean link = path.equals("/") && "document".equals(headers.getFirst("Sec-Fetch-Dest"));
    return foreignOrigin
        || !(site == null || site.equals("same-origin") || site.equals("none") || link);
  }

  private static byte[] offered(@Nullable String authorization) {
    String[] words = authorization == null ? new String[0] : authorization.strip().split(" +", 2);
    String secret = "";
    if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
      secret = words[1];
    } else if (words.length == 2 && words[0].equalsIgnoreCase("Basic")) {
      try {
        String pair = new String(Base64.getDecoder().decode(words[1]), StandardCharsets.UTF_8);
        secret = pair.substring(pair.indexOf(':') + 1);
      } catch (IllegalArgumentException notBase64) {
        return new byte[0];
      }
    }
    return secret.getBytes(StandardCharsets.UTF_8);
  }
}
