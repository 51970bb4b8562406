package dev.sharpwave.flink;

import dev.sharpwave.text.internal.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Flink's log, for lines that hold names and labels from files. */
final class Log {
  private static final Logger LOGGER = LoggerFactory.getLogger(DetectJob.class);

  private Log() {}

  static void note(String line) {
    LOGGER.info("{}", Text.printable(line));
  }

  static void warn(String line) {
    LOGGER.warn("{}", Text.printable(line));
  }
}
