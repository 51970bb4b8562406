package dev.sharpwave.io.internal.edf;

import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.internal.edf.EdfHeader.Signal;
import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.Limits;
import dev.sharpwave.io.internal.reader.AnnotationList;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Reads the annotation signals of EDF+. They hold lists, each ended by a zero byte: an onset, an
 * optional duration, then texts. The first list of a record gives the time at which it starts.
 */
final class EdfAnnotations {
  static final char BEFORE_DURATION = 21;
  static final char AFTER_FIELD = 20;
  static final int MAX_SIGNAL_BYTES = Limits.HEADER_BYTES;
  private static final int MAX_TIME_BYTES = 64;

  private final InputFile file;
  private final EdfHeader header;
  private final List<Signal> signals;
  private final ByteBuffer time = ByteBuffer.allocate(MAX_TIME_BYTES);

  private final ReadContext context;

  EdfAnnotations(InputFile file, EdfHeader header, ReadContext context) {
    this.context = context;
    this.file = file;
    this.header = header;
    signals = header.signals().stream().filter(Signal::holdsAnnotations).toList();
  }

  /** When a record starts, in seconds from the header's start time; NaN if it does not say. */
  double startSeconds(long record) throws IOException {
    if (signals.isEmpty()) {
      return Double.NaN;
    }
    Signal first = signals.get(0);
    int length = Math.min(MAX_TIME_BYTES, header.sampleBytes() * first.samplesPerRecord());
    file.fill(time.clear().limit(length), header.position(record) + first.byteOffset());
    // Parsed by hand, because this runs for every record while samples are read.
    double digits = 0;
    double scale = 0;
    for (int i = 1; i < length; i++) {
      byte b = time.get(i);
      if (b >= '0' && b <= '9') {
        digits = digits * 10 + (b - '0');
        scale *= 10;
      } else if (b == '.' && scale == 0) {
        scale = 1;
      } else if (i > 1
          && (b == AFTER_FIELD || b == BEFORE_DURATION)
          && (header.discontinuous() || textIsEmpty(i, length))) {
        double sign = time.get(0) == '+' ? 1 : time.get(0) == '-' ? -1 : Double.NaN;
        return sign * digits / Math.max(1, scale);
      } else {
        break;
      }
    }
    return Double.NaN;
  }

  /** A list that keeps time has no first text. Some writers leave that list out. */
  private boolean textIsEmpty(int onsetEnd, int length) {
    int at = onsetEnd;
    while (at < length && time.get(at) != AFTER_FIELD) {
      at++;
    }
    return at + 1 >= length || time.get(at + 1) == AFTER_FIELD || time.get(at + 1) == 0;
  }

  /** Every annotation, timed from {@code originSeconds} and sorted. */
  List<Annotation> readAll(long records, double originSeconds) throws IOException {
    AnnotationList found = new AnnotationList(file);
    for (Signal signal : signals) {
      int length = header.sampleBytes() * signal.samplesPerRecord();
      if (length > MAX_SIGNAL_BYTES) {
        throw file.error(
            "annotations take " + length + " bytes of a record; the limit is " + MAX_SIGNAL_BYTES);
      }
      var bytes = ByteBuffer.allocate(length);
      for (long record = 0; record < records; record++) {
        file.fill(bytes.clear(), header.position(record) + signal.byteOffset());
        int start = 0;
        for (int end = 0; end <= length; end++) {
          if (end == length || bytes.get(end) == 0) {
            if (end > start) {
              parse(Text.decode(bytes.array(), start, end - start), originSeconds, found);
            }
            start = end + 1;
          }
        }
      }
    }
    return found.sorted();
  }

  private void parse(String list, double originSeconds, AnnotationList found) throws IOException {
    String[] fields = list.split(String.valueOf(AFTER_FIELD), -1);
    String[] times = fields[0].split(String.valueOf(BEFORE_DURATION), 2);
    double onset = Text.number(times[0]);
    double duration = times.length < 2 || times[1].isEmpty() ? 0 : Text.number(times[1]);
    for (int i = 1; i < fields.length; i++) {
      if (fields[i].isEmpty()) {
        continue;
      }
      if (Double.isNaN(onset) || !(duration >= 0)) {
        context.warn("annotations with no valid time are left out");
        return;
      }
      var fromOrigin = BigDecimal.valueOf(onset).subtract(BigDecimal.valueOf(originSeconds));
      found.add(fromOrigin.doubleValue(), duration, fields[i]);
    }
  }
}
