package dev.sharpwave.text.internal;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a JSON object, whose fields keep the order in which they were added. */
public final class JsonObject {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  /**
   * Adds a string, a number, a boolean, null, another object, or a list of those. JSON has no NaN
   * and no infinity, so they are written as null.
   */
  public JsonObject with(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  /** The object on one line, without a line feed. */
  public String toLine() {
    return append(new StringBuilder(), this, null).toString();
  }

  /** The object with a line for each field, without a final line feed. */
  public String toIndented() {
    return append(new StringBuilder(), this, "\n").toString();
  }

  /**
   * The line in UTF-8, with its line feed. Surrogates are escaped, because UTF-8 cannot hold one
   * that has lost its partner.
   */
  public byte[] toLineBytes() {
    var out = new StringBuilder();
    String line = toLine();
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      out.append(Character.isSurrogate(c) ? escaped(c) : c);
    }
    return out.append('\n').toString().getBytes(StandardCharsets.UTF_8);
  }

  /** The margin is the line break and the indent of the value's line, or null for one line. */
  private static StringBuilder append(
      StringBuilder out, @Nullable Object value, @Nullable String margin) {
    String blank = margin == null ? "" : " ";
    String comma = "";
    if (value instanceof JsonObject object) {
      String inner = margin == null ? null : margin + "  ";
      out.append('{');
      for (Map.Entry<String, @Nullable Object> field : object.fields.entrySet()) {
        quote(out.append(comma).append(inner == null ? "" : inner), field.getKey());
        append(out.append(blank).append(':').append(blank), field.getValue(), inner);
        comma = ",";
      }
      return out.append(margin == null || object.fields.isEmpty() ? blank : margin).append('}');
    } else if (value instanceof List<?> list) {
      out.append('[');
      for (Object item : list) {
        append(out.append(comma).append(blank), item, margin);
        comma = ",";
      }
      return out.append(blank).append(']');
    } else if (value instanceof String text) {
      return quote(out, text);
    } else if (value instanceof Number number) {
      return out.append(Double.isFinite(number.doubleValue()) ? number : null);
    } else if (value == null || value instanceof Boolean) {
      return out.append(value);
    }
    throw new IllegalArgumentException("JSON cannot hold a " + value.getClass().getName());
  }

  private static StringBuilder quote(StringBuilder out, String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int shortForm = "\"\\\b\f\n\r\t".indexOf(c);
      if (shortForm >= 0) {
        out.append('\\').append("\"\\bfnrt".charAt(shortForm));
      } else {
        out.append(c < ' ' ? escaped(c) : c);
      }
    }
    return out.append('"');
  }

  private static String escaped(char c) {
    return String.format("\\u%04X", (int) c);
  }
}
