package dev.sharpwave.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Assembles EDF files, right or wrong, without the writer under test. */
final class EdfBytes {
  private static final int[] SIGNAL_FIELD_WIDTHS = {16, 80, 8, 8, 8, 8, 8, 80, 8, 32};
  private static final int ANNOTATION_SAMPLES = 20;

  String reserved = "";
  String records = "1";
  String recordSeconds = "1";
  private final List<String[]> signals = new ArrayList<>();
  private final ByteArrayOutputStream data = new ByteArrayOutputStream();

  /** A signal whose digital range is -100 to 100. */
  EdfBytes signal(String label, String unit, String min, String max, int samplesPerRecord) {
    signals.add(
        new String[] {label, "", unit, min, max, "-100", "100", "", "" + samplesPerRecord, ""});
    return this;
  }

  /** A signal of one microvolt a step. */
  EdfBytes signal(String label, int samplesPerRecord) {
    return signal(label, "uV", "-100", "100", samplesPerRecord);
  }

  EdfBytes annotationSignal() {
    return signal("EDF Annotations", ANNOTATION_SAMPLES);
  }

  EdfBytes samples(int... values) {
    for (int value : values) {
      data.write(value);
      data.write(value >> 8);
    }
    return this;
  }

  /** A record's annotation lists, with | for the byte that ends a field. */
  EdfBytes lists(String text) {
    byte[] bytes = text.replace('|', (char) 20).getBytes(StandardCharsets.ISO_8859_1);
    data.writeBytes(Arrays.copyOf(bytes, 2 * ANNOTATION_SAMPLES));
    return this;
  }

  Path write(Path folder) throws IOException {
    var header = new StringBuilder();
    header.append(pad("0", 8)).append(pad("1 F X Jane_Doe", 160)).append("02.03.0405.06.07");
    header.append(pad("" + 256 * (signals.size() + 1), 8)).append(pad(reserved, 44));
    header.append(pad(records, 8)).append(pad(recordSeconds, 8));
    header.append(pad("" + signals.size(), 4));
    for (int field = 0; field < SIGNAL_FIELD_WIDTHS.length; field++) {
      for (String[] signal : signals) {
        header.append(pad(signal[field], SIGNAL_FIELD_WIDTHS[field]));
      }
    }
    header.append(data.toString(StandardCharsets.ISO_8859_1));
    return Files.writeString(folder.resolve("test.edf"), header, StandardCharsets.ISO_8859_1);
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(width - text.length());
  }
}
