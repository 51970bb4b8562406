package dev.sharpwave.cli.internal.viewer.reader;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.journal.internal.JournalReader;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Follows a bed's journal as it grows. It keeps the seizures, runs of discharges and alerts, but of
 * the many spikes and HFOs only each minute's counts and where its lines are. Times are seconds
 * since 1970. Thread-safe.
 */
public final class JournalIndex {
  /** So that no request waits for a long journal to be read through. */
  private static final int MOST_BYTES_AT_ONCE = 4 << 20;

  private static final int MOST_KEPT = 20_000;
  private static final long KEPT_MINUTES = 31 * 24 * 60;

  /** A line of the journal, with the time of day of its onset. */
  record Line(Map<String, String> fields, double onset) {
    String field(String name) {
      return fields.getOrDefault(name, "");
    }
  }

  /** The events without the likely artifacts, and the seconds that were searched. */
  static final class Minute {
    int spikes;
    int hfos;
    double searchedSeconds;
    double seizureSearchSeconds;
    private long fromByte = Long.MAX_VALUE;
    private long toByte;
  }

  private final Path path;
  private final NavigableMap<Long, Minute> minutes = new TreeMap<>();
  private final Deque<Line> seizuresAndAlerts = new ArrayDeque<>();
  private @Nullable Object fileKey;
  private long readBytes;
  private double searchedTo;

  public JournalIndex(Path path) {
    this.path = path;
  }

  /** Reads some of what is new, and says whether more is left. */
  public synchronized boolean catchUp() throws IOException {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
    if (!Objects.equals(now.fileKey(), fileKey) || now.size() < readBytes) {
      // It was rotated. The counts still hold, but their lines have gone.
      minutes.values().forEach(minute -> minute.fromByte = Long.MAX_VALUE);
      minutes.values().forEach(minute -> minute.toByte = 0);
      fileKey = now.fileKey();
      readBytes = 0;
    }
    long to = Math.min(now.size(), readBytes + MOST_BYTES_AT_ONCE);
    long reached = read(readBytes, to, this::add);
    readBytes = reached == readBytes && to < now.size() ? to : reached;
    return to < now.size();
  }

  public void catchUpWholly() throws IOException {
    for (boolean more = true; more; ) {
      more = catchUp();
    }
  }

  private interface LineReader {
    void read(Line line, long fromByte, long toByte);
  }

  /** Returns where the last whole line ends. */
  private long read(long fromByte, long toByte, LineReader reader) throws IOException {
    byte[] bytes = new byte[(int) (toByte - fromByte)];
    try (var file = new RandomAccessFile(path.toFile(), "r")) {
      file.seek(fromByte);
      file.readFully(bytes);
    }
    int start = 0;
    for (int end = 0; end < bytes.length; end++) {
      if (bytes[end] == '\n') {
        Map<String, String> fields =
            JournalReader.parse(Arrays.copyOfRange(bytes, start, end)).orElse(Map.of());
        double onset = secondsOf(fields.get("onset_time"));
        if (!Double.isNaN(onset)) {
          reader.read(new Line(fields, onset), fromByte + start, fromByte + end + 1);
        }
        start = end + 1;
      }
    }
    return fromByte + start;
  }

  private static double secondsOf(@Nullable String time) {
    try {
      return time == null
          ? Double.NaN
          : OffsetDateTime.parse(time).toInstant().toEpochMilli() / 1e3;
    } catch (DateTimeParseException e) {
      return Double.NaN;
    }
  }

  private void add(Line line, long fromByte, long toByte) {
    String kind = line.field("kind");
    String type = line.field("trial_type");
    if (Verdicts.isAcrossChannels(type)
        || (kind.equals("alert") && !line.field("from_earlier_run").equals("true"))) {
      seizuresAndAlerts.add(line);
      if (seizuresAndAlerts.size() > MOST_KEPT) {
        seizuresAndAlerts.remove();
      }
    } else if (kind.equals("detection")) {
      Minute minute = minuteAt(line.onset);
      minute.fromByte = Math.min(minute.fromByte, fromByte);
      minute.toByte = toByte;
      if (!line.field("likely_artifact").equals("true")) {
        minute.spikes += type.equals(EventKind.SPIKE.label()) ? 1 : 0;
        minute.hfos += type.equals(EventKind.HFO.label()) ? 1 : 0;
      }
    } else if (kind.equals("searched")) {
      searchedTo = line.onset + Math.min(3600, Text.number(line.field("duration")));
      for (double from = line.onset, to; from < searchedTo; from = to) {
        to = Math.min(searchedTo, 60 * Math.floor(from / 60) + 60);
        minuteAt(from).searchedSeconds += line.field("any_channel").equals("true") ? to - from : 0;
        minuteAt(from).seizureSearchSeconds +=
            line.field("seizures").equals("true") ? to - from : 0;
      }
    }
  }

  private Minute minuteAt(double seconds) {
    if (minutes.size() > KEPT_MINUTES) {
      minutes.pollFirstEntry();
    }
    return minutes.computeIfAbsent((long) Math.floor(seconds / 60), absent -> new Minute());
  }

  synchronized List<Line> seizuresAndAlerts() {
    return List.copyOf(seizuresAndAlerts);
  }

  /** Shows the minutes, by their number since 1970, and up to when the search has been reported. */
  synchronized <T> T withMinutes(BiFunction<NavigableMap<Long, Minute>, Double, T> reader) {
    return reader.apply(minutes, searchedTo);
  }

  /** The spikes and HFOs that began in one minute. */
  synchronized List<Line> linesOf(long number) throws IOException {
    Minute minute = minutes.get(number);
    List<Line> lines = new ArrayList<>();
    if (minute != null && minute.toByte > 0) {
      read(
          minute.fromByte,
          Math.min(minute.toByte, minute.fromByte + 4L * MOST_BYTES_AT_ONCE),
          (line, from, to) -> {
            if (line.field("kind").equals("detection")
                && !Verdicts.isAcrossChannels(line.field("trial_type"))
                && Math.floor(line.onset / 60) == (double) number) {
              lines.add(line);
            }
          });
    }
    return lines;
  }
}
