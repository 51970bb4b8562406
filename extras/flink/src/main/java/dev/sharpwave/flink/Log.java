package dev.sharpwave.flink;

import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Flink's log, for lines that hold names and labels from files. */
final class Log {
  private static final Logger LOGGER = LoggerFactory.getLogger(DetectJob.class);
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private Log() {}

  static void note(String line) {
    LOGGER.info("{}", printable(line));
  }

  static void warn(String line) {
    LOGGER.warn("{}", printable(line));
  }

  /** Spells out control characters, with which a name could drive a terminal or forge a line. */
  static String printable(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(found -> "\\\\x%02x".formatted((int) found.group().charAt(0)));
  }
}
