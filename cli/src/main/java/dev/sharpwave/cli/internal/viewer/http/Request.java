package dev.sharpwave.cli.internal.viewer.http;

import dev.sharpwave.text.internal.Text;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a route is asked. Its methods throw an {@link IllegalArgumentException} for a value that the
 * page would not send, which is answered with 400.
 */
public record Request(Map<String, String> query, String body, String remoteAddress) {
  static Map<String, String> parse(@Nullable String rawQuery) {
    Map<String, String> query = new HashMap<>();
    for (String pair : Objects.requireNonNullElse(rawQuery, "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      query.put(parts[0], URLDecoder.decode(parts[parts.length - 1], StandardCharsets.UTF_8));
    }
    return query;
  }

  /** Empty if it is not given. */
  public String text(String name) {
    return query.getOrDefault(name, "");
  }

  public double number(String name, double least, double most) {
    double value = Text.number(text(name));
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          name + " must be from " + Text.plain(least) + " to " + Text.plain(most) + ".");
    }
    return value;
  }
}
