package dev.sharpwave.io.internal.edf;

import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.reader.Channel;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The fields of an EDF or BDF header that the signal needs. The patient field is never decoded.
 *
 * @param variant "+C", "+D" or empty
 * @param declaredRecords negative if the header does not say
 */
record EdfHeader(
    int sampleBytes,
    String variant,
    long declaredRecords,
    double recordSeconds,
    List<Signal> signals) {
  static final int BLOCK_BYTES = 256;
  static final String ANNOTATIONS_LABEL = "EDF Annotations";

  /**
   * One signal's fields. A limit that is not a number is NaN.
   *
   * @param byteOffset where its samples start in a record
   */
  record Signal(
      String label,
      String type,
      String unit,
      double physicalMin,
      double physicalMax,
      double digitalMin,
      double digitalMax,
      int samplesPerRecord,
      long byteOffset) {
    boolean holdsAnnotations() {
      return label.replace('_', ' ').matches("(?i)[EB]DF Annotations");
    }

    boolean isScaled() {
      return Double.isFinite(step()) && step() != 0;
    }

    Channel asChannel(int order) {
      return new Channel(order, label, unit, isScaled(), type);
    }

    /** Physical units per digital step; negative if a range is inverted. */
    double step() {
      return (physicalMax - physicalMin) / (digitalMax - digitalMin);
    }
  }

  static EdfHeader read(InputFile file) throws IOException {
    if (file.size() < BLOCK_BYTES) {
      throw file.error("the EDF header is cut short: the file has only " + file.size() + " bytes");
    }
    byte[] fixed = file.bytes(0, BLOCK_BYTES);
    int count = whole(file, text(fixed, 252, 4), "number of signals", 1, 9_999);
    long headerBytes = BLOCK_BYTES * (count + 1L);
    if (file.size() < headerBytes) {
      throw file.error(
          ("the EDF header is cut short: its number of signals, " + count + ", needs ")
              + (headerBytes + " bytes and the file has " + file.size()));
    }
    // Two fields that disagree leave no way to know where the samples start.
    double statedBytes = Text.number(text(fixed, 184, 8));
    if (statedBytes > 0 && statedBytes != headerBytes) {
      throw file.error(
          ("the EDF header's size field says " + Text.plain(statedBytes) + " bytes, but its ")
              + ("number of signals, " + count + ", needs " + headerBytes));
    }
    int sampleBytes = fixed[0] < 0 ? 3 : 2;
    String variant = text(fixed, 192, 44).toUpperCase(Locale.ROOT);
    double records = Text.number(text(fixed, 236, 8));
    var header =
        new EdfHeader(
            sampleBytes,
            variant.matches("(?s)[EB]DF\\+[CD].*") ? variant.substring(3, 5) : "",
            Double.isNaN(records) ? -1 : (long) records,
            Text.number(text(fixed, 244, 8)),
            readSignals(file, count, sampleBytes));
    if (!(header.recordSeconds > 0)
        && !header.signals.stream().allMatch(Signal::holdsAnnotations)) {
      throw invalid(file, "record duration", text(fixed, 244, 8), "a number above 0");
    }
    return header;
  }

  /** The header's date and time, whose years run from 1985 to 2084. */
  static Optional<LocalDateTime> start(InputFile file) throws IOException {
    String digits = text(file.bytes(168, 16), 0, 16).replace(' ', '0').replaceAll("\\D", "");
    try {
      LocalDateTime start =
          LocalDateTime.parse(digits, DateTimeFormatter.ofPattern("ddMMyyHHmmss", Locale.ROOT));
      return Optional.of(start.getYear() > 2084 ? start.minusYears(100) : start);
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private static List<Signal> readSignals(InputFile file, int count, int sampleBytes)
      throws IOException {
    // Each field is stored for all signals before the next field begins.
    byte[] fields = file.bytes(BLOCK_BYTES, BLOCK_BYTES * count);
    List<Signal> signals = new ArrayList<>();
    long byteOffset = 0;
    for (int i = 0; i < count; i++) {
      String samples = text(fields, 216 * count + 8 * i, 8);
      Optional<RecordedChannel> own = RecordedChannel.parse(text(fields, 16 * count + 80 * i, 80));
      var signal =
          new Signal(
              own.map(RecordedChannel::label).orElse(text(fields, 16 * i, 16)),
              own.map(RecordedChannel::type).orElse(""),
              text(fields, 96 * count + 8 * i, 8),
              Text.number(text(fields, 104 * count + 8 * i, 8)),
              Text.number(text(fields, 112 * count + 8 * i, 8)),
              Text.number(text(fields, 120 * count + 8 * i, 8)),
              Text.number(text(fields, 128 * count + 8 * i, 8)),
              whole(file, samples, "samples per record of signal " + (i + 1), 0, 99_999_999),
              byteOffset);
      signals.add(signal);
      byteOffset += (long) sampleBytes * signal.samplesPerRecord();
    }
    return List.copyOf(signals);
  }

  String format() {
    return (sampleBytes == 2 ? "EDF" : "BDF") + variant;
  }

  boolean discontinuous() {
    return variant.equals("+D");
  }

  long recordBytes() {
    Signal last = signals.get(signals.size() - 1);
    return last.byteOffset() + (long) sampleBytes * last.samplesPerRecord();
  }

  /** Where a record starts in the file. */
  long position(long record) {
    return BLOCK_BYTES * (signals.size() + 1L) + record * recordBytes();
  }

  /** The rate of a signal, with the rounding error of durations like 0.1 s removed. */
  double rateHz(int samplesPerRecord) {
    double rateHz = samplesPerRecord / recordSeconds;
    return rateHz <= SignalSpec.MAX_RATE_HZ && Math.abs(rateHz - Math.rint(rateHz)) < 1e-9
        ? Math.rint(rateHz)
        : rateHz;
  }

  static String text(byte[] bytes, int from, int length) {
    // Some writers end a field with a zero, and leave what was in memory behind it.
    String text = Text.decode(bytes, from, length).trim();
    return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0)).trim();
  }

  private static int whole(InputFile file, String text, String field, int min, int max)
      throws IOException {
    double value = Text.number(text);
    if (!(value >= min && value <= max && value == Math.rint(value))) {
      throw invalid(file, field, text, "a whole number from " + min + " to " + max);
    }
    return (int) value;
  }

  private static IOException invalid(InputFile file, String field, String text, String expected) {
    return file.error("the EDF header's " + field + " is '" + text + "'; it must be " + expected);
  }
}
