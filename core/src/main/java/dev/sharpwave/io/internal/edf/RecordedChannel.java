package dev.sharpwave.io.internal.edf;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A live channel's whole label and type. EDF's label holds only 16 ASCII characters and it has no
 * field for a type, so the recorder puts both in the transducer's field.
 */
record RecordedChannel(String label, String type) {
  private static final Pattern FIELD =
      Pattern.compile(
          "sharpwave:((?:[\\w.*+-]|%\\p{XDigit}{2})*):((?:[\\w.*+-]|%\\p{XDigit}{2})+)");
  private static final int FIELD_CHARS = 80;
  private static final int LABEL_CHARS = 16;

  static Optional<RecordedChannel> parse(String field) {
    Matcher parts = FIELD.matcher(field);
    return parts.matches()
        ? Optional.of(
            new RecordedChannel(
                URLDecoder.decode(parts.group(2), StandardCharsets.UTF_8),
                URLDecoder.decode(parts.group(1), StandardCharsets.UTF_8)))
        : Optional.empty();
  }

  /** Empty if it would not fit. */
  String transducerField() {
    String field =
        "sharpwave:"
            + URLEncoder.encode(type, StandardCharsets.UTF_8)
            + ":"
            + URLEncoder.encode(label, StandardCharsets.UTF_8);
    return field.length() > FIELD_CHARS ? "" : field;
  }

  String labelField() {
    String ascii = label.replaceAll("[^ -~]", "_");
    return ascii.substring(0, Math.min(LABEL_CHARS, ascii.length())).strip();
  }
}
