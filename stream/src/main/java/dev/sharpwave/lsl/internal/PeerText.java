package dev.sharpwave.lsl.internal;

import dev.sharpwave.text.internal.Text;
import java.util.List;
import java.util.stream.Collectors;

/** Decodes peers' text, and makes it safe to put in a message. */
public final class PeerText {
  private static final int MAX_QUOTED_CHARS = 120;
  private static final int MAX_LISTED = 12;

  private PeerText() {}

  /** Quotes text on one line, shortened, with nothing that a terminal would act on. */
  public static String quote(String text) {
    boolean cut = text.length() > MAX_QUOTED_CHARS;
    return '"' + oneLine(cut ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text) + '"';
  }

  /** Lists the first few items, and counts the rest. */
  public static String some(List<?> items) {
    String first =
        items.stream().limit(MAX_LISTED).map(Object::toString).collect(Collectors.joining("; "));
    return items.size() > MAX_LISTED
        ? first + "; and " + (items.size() - MAX_LISTED) + " more"
        : first;
  }

  static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  static String cause(Throwable failure) {
    String message = failure.getMessage();
    return message == null ? failure.getClass().getSimpleName() : oneLine(message);
  }

  /** LSL passes on whatever bytes it is given, and Windows programs often give it Latin-1. */
  static String decode(byte[] bytes, int length) {
    return Text.decode(bytes, 0, length);
  }
}
