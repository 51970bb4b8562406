package dev.sharpwave.io.internal.brainvision;

import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.Limits;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The entries of a .vhdr file, with errors that name them. */
final class BrainVisionHeader {
  private static final Set<String> SECTIONS =
      Set.of("commoninfos", "binaryinfos", "asciiinfos", "channelinfos");

  private final InputFile file;
  private final Map<String, String> entries = new HashMap<>();

  BrainVisionHeader(InputFile file) throws IOException {
    this.file = file;
    BrainVisionIni.read(
        file,
        Limits.HEADER_BYTES,
        (section, key, value) -> {
          if (SECTIONS.contains(section) && entries.size() < 2 * SignalSpec.MAX_CHANNELS) {
            entries.put(key, value);
          }
        });
  }

  /** An entry's value; empty if there is none. */
  String text(String name) {
    return entries.getOrDefault(name.toLowerCase(Locale.ROOT), "");
  }

  /** The value, in capitals, of an entry that has these choices. The first is its default. */
  String choice(String name, String... choices) throws IOException {
    String value = text(name).isEmpty() ? choices[0] : text(name).toUpperCase(Locale.ROOT);
    if (!List.of(choices).contains(value)) {
      throw invalid(name, "one of " + String.join(", ", choices));
    }
    return value;
  }

  /** A whole number from {@code least} to {@code most}. Where 0 is allowed, it is the default. */
  long whole(String name, long least, long most) throws IOException {
    double value = text(name).isEmpty() ? 0 : Text.number(text(name));
    if (!(value >= (double) least && value <= (double) most && value == Math.rint(value))) {
      throw invalid(name, "a whole number from " + least + " to " + most);
    }
    return (long) value;
  }

  double rateHz() throws IOException {
    double hz = 1e6 / Text.number(text("SamplingInterval"));
    if (!(hz >= 1e-3 && hz <= SignalSpec.MAX_RATE_HZ)) {
      throw invalid(
          "SamplingInterval",
          "in microseconds, for a rate of at most " + (long) SignalSpec.MAX_RATE_HZ + " Hz");
    }
    // Intervals such as 3333.33 and 488.281 are rounded forms of whole rates.
    return Math.abs(hz / Math.rint(hz) - 1) < 2e-6 ? Math.rint(hz) : hz;
  }

  IOException invalid(String name, String expected) {
    String value = text(name).isEmpty() ? "missing" : Text.quote(text(name));
    return file.error("the header's " + name + " is " + value + "; it must be " + expected);
  }
}
