package dev.sharpwave.signal.internal;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Units of voltage, however they are spelled. */
public final class Units {
  // Also the micro sign as it looks after a round through the wrong code page.
  private static final Pattern MICRO =
      Pattern.compile(
          "^(?:u|micro|mikro|mu|mc|[\\u00e2\\u00ee\\u0083\\u0192]?[\\u00b5\\u03bc\\u00e6\\u00bc\\u00ea\\ufffd?])v$");
  private static final Set<String> UNSTATED =
      Set.of("", "n/a", "na", "none", "unknown", "au", "a.u.", "-", "?", "counts", "adc", "raw");

  private Units() {}

  /** Microvolts in one of the unit; NaN if it is no voltage. */
  public static double microvolts(String unit) {
    String word =
        unit.toLowerCase(Locale.ROOT)
            .replaceAll("[\\s_.()\\[\\]-]", "")
            .replaceFirst("volts?$", "v");
    return switch (word) {
      case "v" -> 1e6;
      case "mv", "milliv" -> 1e3;
      case "nv", "nanov" -> 1e-3;
      default -> MICRO.matcher(word).matches() ? 1 : Double.NaN;
    };
  }

  /** The unit in an LSL stream's description, where mne-lsl writes a power of ten of a volt. */
  public static String ofLsl(String unit) {
    return switch (unit.strip()) {
      case "0" -> "V";
      case "-3" -> "mV";
      case "-6" -> "uV";
      case "-9" -> "nV";
      default -> unit.strip();
    };
  }

  /** What to multiply by: values in any other unit are kept as they are. */
  public static double scale(String unit) {
    return isVoltage(unit) ? microvolts(unit) : 1;
  }

  public static boolean isVoltage(String unit) {
    return !Double.isNaN(microvolts(unit));
  }

  /** Whether the unit says that the channel measures something else. */
  public static boolean isOther(String unit) {
    return !isVoltage(unit) && !UNSTATED.contains(unit.strip().toLowerCase(Locale.ROOT));
  }
}
