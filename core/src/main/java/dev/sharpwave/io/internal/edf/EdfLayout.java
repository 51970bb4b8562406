package dev.sharpwave.io.internal.edf;

import dev.sharpwave.io.Annotation;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.text.internal.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;

/** The plan of an EDF+C file to be written: its records, ranges, header and annotations. */
public final class EdfLayout {
  /** The annotation under which MNE marks and skips padding. */
  public static final String SKIPPED = "BAD_ACQ_SKIP";

  /** Samples run from minus this to this, so that zero is exact. */
  public static final int DIGITAL_MAX = 32_767;

  static final int MAX_CHANNELS = 9_998;
  private static final int MAX_RECORD_SAMPLES = 4 << 20; // Viewers refuse a record of over 10 MB.
  public static final double MAX_PEAK_MICROVOLTS = 9_999_999;
  // Room in each record for its own time, and for the note on padding in the last.
  private static final int RESERVED_ANNOTATION_BYTES = 96;

  private final SignalSpec signal;
  private final EdfStart start;
  private final BigDecimal recordSeconds;
  private final int recordFrames;
  private final List<String> peaks = new ArrayList<>();
  private final NavigableMap<Long, StringBuilder> listsByRecord = new TreeMap<>();
  private final int annotationBytes;

  /** Plans a file, or throws IllegalArgumentException to say what EDF cannot hold. */
  public EdfLayout(
      SignalSpec signal, double[] peakMicrovolts, List<Annotation> annotations, EdfStart start) {
    this.signal = signal;
    this.start = start;
    int channels = signal.channelCount();
    require(
        channels <= MAX_CHANNELS,
        "EDF holds at most " + MAX_CHANNELS + " channels, not " + channels);
    require(
        peakMicrovolts.length == channels,
        "there are " + peakMicrovolts.length + " peaks for " + channels + " channels");
    for (int c = 0; c < channels; c++) {
      String label = signal.labels().get(c);
      require(
          label.matches("[!-~]([ -~]{0,14}[!-~])?")
              && !label.equalsIgnoreCase(EdfHeader.ANNOTATIONS_LABEL),
          "EDF cannot hold the label '" + label + "'; it takes 1 to 16 ASCII characters");
      peaks.add(peakText(label, peakMicrovolts[c]));
    }
    recordSeconds = recordSeconds(signal, 100);
    recordFrames = (int) Math.round(recordSeconds.doubleValue() * signal.sampleRateHz());
    for (Annotation annotation : annotations) {
      long record = (long) Math.max(0, annotation.onsetSeconds() / recordSeconds.doubleValue());
      listsByRecord
          .computeIfAbsent(record, key -> new StringBuilder())
          .append(list(annotation, start));
    }
    int most = listsByRecord.values().stream().mapToInt(s -> utf8(s).length).max().orElse(0);
    annotationBytes = (RESERVED_ANNOTATION_BYTES + most + 1) & ~1;
    require(
        annotationBytes <= EdfAnnotations.MAX_SIGNAL_BYTES,
        "one record's annotations take more than " + EdfAnnotations.MAX_SIGNAL_BYTES + " bytes");
  }

  /** One second if that suits; else the nearest length that holds a whole number of frames. */
  static BigDecimal recordSeconds(SignalSpec signal, int mostSeconds) {
    List<BigDecimal> candidates = new ArrayList<>();
    for (String seconds : List.of("1", "0.5", "0.25", "0.1", "0.05", "0.01")) {
      candidates.add(new BigDecimal(seconds));
    }
    for (int seconds = 2; seconds <= mostSeconds; seconds++) {
      candidates.add(BigDecimal.valueOf(seconds));
    }
    for (BigDecimal seconds : candidates) {
      double frames = seconds.doubleValue() * signal.sampleRateHz();
      if (Math.abs(frames - Math.rint(frames)) < 1e-12 * frames
          && frames * signal.channelCount() <= MAX_RECORD_SAMPLES) {
        return seconds;
      }
    }
    return nearestRecordSeconds(signal);
  }

  /** The length that fits the header's 8 characters and gives the rate most nearly. */
  private static BigDecimal nearestRecordSeconds(SignalSpec signal) {
    double rateHz = signal.sampleRateHz();
    int most =
        (int)
            Math.max(1, Math.min(2 * rateHz, (double) MAX_RECORD_SAMPLES / signal.channelCount()));
    BigDecimal best = BigDecimal.ONE;
    double leastError = Double.POSITIVE_INFINITY;
    for (int frames = most; frames > most / 4; frames--) {
      int decimals = 7 - Long.toString((long) (frames / rateHz)).length();
      BigDecimal seconds =
          BigDecimal.valueOf(frames / rateHz)
              .setScale(Math.max(0, decimals), RoundingMode.HALF_EVEN);
      double error = Math.abs(seconds.doubleValue() * rateHz / frames - 1);
      best = error < leastError ? seconds : best;
      leastError = Math.min(leastError, error);
    }
    return best;
  }

  /** Rounds up to what fits the header's 8 characters, with a minus sign. */
  static String peakText(String label, double microvolts) {
    require(
        microvolts >= 0 && microvolts <= MAX_PEAK_MICROVOLTS,
        ("the peak of " + label + " is " + microvolts + " uV; ")
            + ("it must be from 0 to " + Text.plain(MAX_PEAK_MICROVOLTS)));
    var peak = BigDecimal.valueOf(Math.max(microvolts, 0.001));
    for (int decimals = 5; ; decimals--) {
      String text = peak.setScale(decimals, RoundingMode.UP).stripTrailingZeros().toPlainString();
      if (text.length() <= 7) {
        return text;
      }
    }
  }

  static String list(Annotation annotation, EdfStart start) {
    String text = annotation.text();
    require(
        !text.isEmpty()
            && text.chars().allMatch(c -> c >= ' ' || c == '\t' || c == '\n' || c == '\r'),
        "the annotation at %s s is empty or has a control character"
            .formatted(annotation.onsetSeconds()));
    return start.onset(BigDecimal.valueOf(annotation.onsetSeconds()).stripTrailingZeros())
        + EdfAnnotations.BEFORE_DURATION
        + Text.plain(annotation.durationSeconds())
        + EdfAnnotations.AFTER_FIELD
        + text
        + EdfAnnotations.AFTER_FIELD
        + '\0';
  }

  /** The frames in a record. */
  public int recordFrames() {
    return recordFrames;
  }

  /** The size of a record, with its annotations. */
  public int recordBytes() {
    return 2 * recordFrames * signal.channelCount() + annotationBytes;
  }

  /** The size of the header. */
  public int headerBytes() {
    return EdfHeader.BLOCK_BYTES * (signal.channelCount() + 2);
  }

  /** The value that {@link #DIGITAL_MAX} stands for on a channel. */
  public double peakMicrovolts(int channel) {
    return Double.parseDouble(peaks.get(channel));
  }

  /** Whether that many records hold every annotation. */
  public boolean annotationsFit(long records) {
    return listsByRecord.ceilingKey(records) == null;
  }

  /** The annotation bytes of a record in which only the first {@code frames} frames are real. */
  public byte[] annotations(long record, int frames) {
    var from = recordSeconds.multiply(BigDecimal.valueOf(record));
    var lists = new StringBuilder(start.recordList(from));
    lists.append(listsByRecord.getOrDefault(record, new StringBuilder()));
    if (frames < recordFrames) {
      double realSeconds = frames / signal.sampleRateHz();

      double onset = toMicrosecond(from.doubleValue() + realSeconds);
      double duration = toMicrosecond(recordSeconds.doubleValue() - realSeconds);
      lists.append(list(Annotation.of(onset, duration, SKIPPED), start));
    }
    return Arrays.copyOf(utf8(lists), annotationBytes);
  }

  /** The header, with EDF+'s words for an unknown patient. */
  public byte[] header(long records) {
    return header(
        start,
        2,
        records,
        recordSeconds,
        signal.labels(),
        Collections.nCopies(peaks.size(), ""),
        peaks,
        recordFrames,
        annotationBytes);
  }

  static byte[] header(
      EdfStart start,
      int sampleBytes,
      long records,
      BigDecimal recordSeconds,
      List<String> labels,
      List<String> transducers,
      List<String> peaks,
      int recordFrames,
      int annotationBytes) {
    Function<String, List<String>> all = value -> Collections.nCopies(labels.size(), value);
    var text = new StringBuilder();
    String format = sampleBytes == 2 ? "EDF" : "BDF";
    int most = digitalMax(sampleBytes);
    field(text, 8, sampleBytes == 2 ? "0" : "\u00ffBIOSEMI");
    field(text, 80, "X X X X");
    field(text, 80, start.recordingField());
    field(text, 16, start.dateAndTimeFields());
    field(text, 8, Integer.toString(EdfHeader.BLOCK_BYTES * (labels.size() + 2)));
    field(text, 44, format + "+C");
    field(text, 8, Long.toString(records));
    field(text, 8, recordSeconds.toPlainString());
    field(text, 4, Integer.toString(labels.size() + 1));
    column(text, 16, labels, format + " Annotations");
    column(text, 80, transducers, "");
    column(text, 8, all.apply("uV"), "");
    column(text, 8, peaks.stream().map(peak -> "-" + peak).toList(), "-1");
    column(text, 8, peaks, "1");
    column(text, 8, all.apply(Integer.toString(-most)), Integer.toString(-most - 1));
    column(text, 8, all.apply(Integer.toString(most)), Integer.toString(most));
    column(text, 80, all.apply(""), "");
    column(
        text,
        8,
        all.apply(Integer.toString(recordFrames)),
        Integer.toString(annotationBytes / sampleBytes));
    column(text, 32, all.apply(""), "");
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  static int digitalMax(int sampleBytes) {
    return (1 << (8 * sampleBytes - 1)) - 1;
  }

  private static void column(StringBuilder text, int width, List<String> values, String last) {
    values.forEach(value -> field(text, width, value));
    field(text, width, last);
  }

  private static void field(StringBuilder text, int width, String value) {
    require(value.length() <= width, value + " is too long for its field in an EDF header");
    text.append(value).append(" ".repeat(width - value.length()));
  }

  static double toMicrosecond(double seconds) {
    return Math.rint(seconds * 1e6) / 1e6;
  }

  private static byte[] utf8(StringBuilder text) {
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
