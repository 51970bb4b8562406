package dev.sharpwave.io.internal.text;

import dev.sharpwave.io.internal.reader.Channel;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.Units;
import dev.sharpwave.text.internal.Numerals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What each column of a text file is: a channel, the time, markers, or something else. */
final class TextColumns {
  private static final Pattern UNIT =
      Pattern.compile(
          "(.*?)\\s*(?:[(\\[\\uff08]([^()\\[\\]]*)[)\\]\\uff09]|[_/ ]([u\\u00b5\\u03bcmn]V|[mun\\u00b5]?s|sec|seconds))");
  private static final Pattern TIME =
      Pattern.compile(
          "t|s|ms|secs?|seconds?|zeit|temps|tiempo|date|(?:unix|lsl|elapsed|date|sample)?(?:times?(?:stamps?)?)(?:\\d+hz)?|elapsed");
  private static final Pattern INDEX =
      Pattern.compile(
          "n|no|nr|i|id|idx|index|row|counter|frame|epoch|unnamed0|(?:sample|packet)s?(?:index|idx|number|num|no|nr|id|count|counter)?");
  private static final Pattern MARKER =
      Pattern.compile(
          "(?:markers?|events?|annotations?|elements|comments?|notes?)(?:channel|\\d*)");
  private static final Pattern OPENBCI_CHANNELS =
      Pattern.compile("(?i)number of channels\\s*=\\s*(\\d{1,3})");
  private static final Pattern STATED_UNIT =
      Pattern.compile("(?i)\\bunits?\\s{0,9}[=:,;\\t]\\s{0,9}([^\\s,;]+)");

  /**
   * By the number of columns: BrainFlow's Ganglion, Cyton and Daisy, and then the same in OpenBCI's
   * own files.
   */
  private static final Map<Integer, Integer> BOARD_CHANNELS =
      Map.ofEntries(
          Map.entry(15, 4),
          Map.entry(24, 8),
          Map.entry(32, 16),
          Map.entry(16, 4),
          Map.entry(25, 8),
          Map.entry(33, 16),
          Map.entry(12, 8),
          Map.entry(13, 8),
          Map.entry(14, 8),
          Map.entry(20, 16),
          Map.entry(21, 16),
          Map.entry(22, 16));

  private final TextLayout layout;
  private final List<Channel> channels = new ArrayList<>();
  private final List<Integer> markers = new ArrayList<>();
  private int time = -1;
  private String timeUnit = "";

  TextColumns(TextLayout layout, ReadContext context) {
    this.layout = layout;
    String preamble = String.join("\n", layout.preamble());
    int boardChannels = preamble.contains("OpenBCI") ? 0 : rawBoardChannels(context);
    boolean openBci = preamble.contains("OpenBCI") || boardChannels > 0;
    // Muse's Mind Monitor puts band powers and motion beside its raw channels.
    boolean hasRaw = layout.names().contains("RAW_TP9");
    Matcher count = OPENBCI_CHANNELS.matcher(preamble);
    int lastExg =
        openBci && count.find()
            ? Integer.parseInt(count.group(1))
            : boardChannels > 0 ? boardChannels : Integer.MAX_VALUE;
    Matcher stated = STATED_UNIT.matcher(preamble);
    String commonUnit =
        stated.find() && Units.isVoltage(stated.group(1))
            ? stated.group(1)
            : openBci || hasRaw || layout.names().containsAll(List.of("TP9", "AF7", "Right AUX"))
                ? "uV"
                : "";
    List<String> others = new ArrayList<>();
    for (int c = 0, columns = layout.columnCount(); c < columns; c++) {
      String name = cell(layout.names(), c);
      Matcher parts = UNIT.matcher(name.length() > 200 ? "" : name);
      String unit =
          !parts.matches()
              ? cell(layout.units(), c)
              : parts.group(2) != null ? parts.group(2) : parts.group(3);
      String stem = parts.matches() ? parts.group(1) : name;
      String key = stem.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
      boolean numeric = most(c, cell -> !Double.isNaN(layout.numerals().parse(cell)));
      boolean clock = !numeric && most(c, cell -> !Double.isNaN(TimeText.seconds(cell)));
      if (clock || TIME.matcher(key).matches()) {
        if (time < 0 && (numeric || clock)) {
          time = c;
          timeUnit = clock ? "s" : timeUnit(key, unit);
        }
      } else if (MARKER.matcher(key).matches()) {
        markers.add(c);
      } else if (INDEX.matcher(key).matches()
          || (c == 0
              && (openBci
                  || (key.isEmpty() && columns > 1 && (risesEvenly() || counterWraps()))))) {
        if (layout.names().isEmpty() && !openBci) {
          context.warn(
              "the first column rises evenly, so it is taken for a time or an index and is not a channel");
        }
      } else if (!numeric || c > lastExg || (hasRaw && !name.startsWith("RAW_"))) {
        others.add(name.isEmpty() ? "column " + (c + 1) : name);
      } else {
        boolean known = Units.isVoltage(unit);
        String label = name.isEmpty() ? "Ch" + (channels.size() + 1) : known ? stem : name;
        String stored = known || !cell(layout.units(), c).isEmpty() ? unit : commonUnit;
        channels.add(new Channel(c, hasRaw ? label.substring(4) : label, stored, true));
      }
    }
    if (!others.isEmpty()) {
      context.warn("these columns are not EEG, and are left out: " + ChannelLabels.some(others));
    }
  }

  /**
   * The EEG channels of a table with no header, if it has a board's counter and that board's width;
   * else 0.
   */
  private int rawBoardChannels(ReadContext context) {
    int columns = layout.columnCount();
    boolean stamped =
        layout.names().isEmpty()
            && IntStream.range(1, columns)
                .anyMatch(
                    c ->
                        most(c, cell -> layout.numerals().parse(cell) > 1e9 || cell.contains(":")));
    if (!layout.names().isEmpty() || !(counterWraps() || (stamped && risesEvenly()))) {
      return 0;
    }
    int channels = BOARD_CHANNELS.getOrDefault(columns, 0);
    context.warn(
        channels > 0
            ? "this is taken for a raw BrainFlow or OpenBCI table, with a counter and then "
                + channels
                + " channels of EEG; add a header row if it is not"
            : "the first column is a device's counter, and the table has no header, so columns that are not EEG may be searched; name the EEG with --channels, or add a header row");
    return channels;
  }

  /** Whether the first column counts up to at most 255, and starts again. */
  private boolean counterWraps() {
    double[] values =
        layout.rows().stream().mapToDouble(row -> layout.numerals().parse(cell(row, 0))).toArray();
    long steps =
        IntStream.range(1, values.length)
            .mapToDouble(i -> values[i] - values[i - 1])
            .filter(step -> step == 1 || step == 2 || step == 0)
            .count();
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return range.getMin() >= 0
        && range.getMax() <= 255
        && range.getMax() - range.getMin() >= 90
        && steps > 0.95 * values.length
        && steps < values.length - 1;
  }

  /** The channels; each one's order is its column. */
  List<Channel> channels() {
    return channels;
  }

  List<Integer> markers() {
    return markers;
  }

  boolean hasTime() {
    return time >= 0;
  }

  /** The unit that the header gives the time column; empty if none. */
  String timeUnit() {
    return timeUnit;
  }

  /** A row's time, in the column's own unit; NaN if it has none. */
  double time(List<String> row) {
    String cell = cell(row, time);
    return cell.indexOf(':') < 0 ? layout.numerals().parse(cell) : TimeText.seconds(cell);
  }

  /** Whether a row has a word for its time, as one of totals does. */
  boolean isSummary(List<String> row) {
    return hasTime() && Double.isNaN(time(row)) && !Numerals.isMissing(cell(row, time));
  }

  static String cell(List<String> row, int column) {
    return column >= 0 && column < row.size() ? row.get(column) : "";
  }

  /** A column that is named "ms" or "seconds" gives its unit that way. */
  private static String timeUnit(String key, String unit) {
    return unit.isEmpty() && key.matches("m?s|sec.*")
        ? key
        : unit.replaceAll("[-\\s()\\[\\]]", "").toLowerCase(Locale.ROOT);
  }

  /** Whether most of a column's first values pass a test. */
  private boolean most(int column, Predicate<String> test) {
    int balance = 0;
    for (List<String> row : layout.rows()) {
      String cell = cell(row, column);
      balance += test.test(cell) ? 1 : Numerals.isMissing(cell) ? 0 : -1;
    }
    return balance >= 0;
  }

  private boolean risesEvenly() {
    double[] values =
        layout.rows().stream().mapToDouble(row -> layout.numerals().parse(cell(row, 0))).toArray();
    double step = (values[values.length - 1] - values[0]) / (values.length - 1);
    return values.length > 2
        && step > 0
        && IntStream.range(1, values.length)
            .allMatch(i -> Math.abs(values[i] - values[i - 1] - step) <= 0.55 * step);
  }
}
