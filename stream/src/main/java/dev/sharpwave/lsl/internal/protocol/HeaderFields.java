package dev.sharpwave.lsl.internal.protocol;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The name-colon-value lines that follow the first line of a feed's request or response. */
public final class HeaderFields {
  private HeaderFields() {}

  /** Returns the fields by lower-case name. */
  public static Map<String, String> parse(List<String> lines) {
    Map<String, String> fields = new HashMap<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] parts = line.split(":", 2);
      if (parts.length == 2) {
        fields.put(parts[0].strip().toLowerCase(Locale.ROOT), parts[1].strip());
      }
    }
    return fields;
  }
}
