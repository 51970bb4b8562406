package dev.sharpwave.io.internal.text;

import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.Lines;
import dev.sharpwave.io.internal.reader.NotARecording;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Units;
import dev.sharpwave.text.internal.Cells;
import dev.sharpwave.text.internal.Numerals;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the numbers lie in a text file, found from its first lines.
 *
 * @param preamble the lines above the first row of numbers, the header included
 * @param names the header's cells, or none
 * @param units the cells of a row of units under the header, or none
 * @param rows the first rows of numbers
 */
record TextLayout(
    char delimiter,
    Numerals numerals,
    List<String> preamble,
    List<String> names,
    List<String> units,
    List<List<String>> rows) {
  private static final int SNIFFED_LINES = 2000;
  private static final int SNIFFED_BYTES = 1 << 20;
  private static final int SNIFFED_CELLS = 100_000;

  /** The table begins with a row of numbers that has its like among so many rows after it. */
  private static final int ROWS_AHEAD = 3;

  /** No line has it, so each is one cell. */
  private static final char NO_DELIMITER = '\n';

  private static final Pattern COMMA_DECIMAL =
      Pattern.compile("\\s*[+-]?\\d+(?:,\\d+(?:[eE][+-]?\\d+)?)?\\s*");

  static TextLayout sniff(InputFile file, ReadContext context) throws IOException {
    List<String> lines = new ArrayList<>();
    Lines reader = new Lines(file);
    for (String line;
        lines.size() < SNIFFED_LINES
            && (reader.position() < SNIFFED_BYTES || lines.size() < 4)
            && (line = reader.next()) != null; ) {
      lines.add(line);
    }
    for (char delimiter :
        Stream.concat(Cells.DELIMITERS.stream(), Stream.of(NO_DELIMITER)).toList()) {
      TextLayout layout = fit(file, lines, delimiter).orElse(null);
      if (layout != null) {
        boolean unclear = delimiter == ',' && layout.mayBeOneColumn(lines);
        return unclear ? oneColumnOrTwo(file, lines, layout, context) : layout;
      }
    }
    throw new NotARecording(
        file, "the format is not recognised: it is text, but begins with no table of numbers");
  }

  int columnCount() {
    return Math.max(filled(names), rows.stream().mapToInt(TextLayout::filled).max().orElse(0));
  }

  /** Whether a line is a comment, or has nothing but delimiters. */
  static boolean holdsNoData(String line) {
    String text = line.stripLeading();
    return Cells.isComment(text)
        || text.startsWith("%")
        || text.startsWith("//")
        || text.chars().allMatch(c -> c <= ' ' || ",;|\"".indexOf(c) >= 0);
  }

  /** The number of cells, without the empty ones that a trailing delimiter makes. */
  static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  static boolean isData(List<String> cells) {
    int numbers = 0;
    int words = 0;
    for (String cell : cells) {
      if (Numerals.isNumber(cell)
          || !Double.isNaN(TimeText.seconds(cell))
          || (!cell.isEmpty() && Numerals.isMissing(cell))) {
        numbers++;
      } else if (!cell.isEmpty()) {
        words++;
      }
    }
    return numbers > words;
  }

  private static Optional<TextLayout> fit(InputFile file, List<String> lines, char delimiter)
      throws IOException {
    List<Integer> numbers = new ArrayList<>();
    List<List<String>> cells = new ArrayList<>();
    for (int i = 0, total = 0;
        i < lines.size() && (total < SNIFFED_CELLS || cells.size() < 4);
        i++) {
      if (!holdsNoData(lines.get(i))) {
        List<String> row = Cells.split(lines.get(i), delimiter);
        if (filled(row) > SignalSpec.MAX_CHANNELS + 16) {
          throw file.error(
              "line %s has more columns than the limit of %s channels; each line must be one instant"
                  .formatted(i + 1, SignalSpec.MAX_CHANNELS));
        }
        numbers.add(i);
        cells.add(row);
        total += row.size();
      }
    }
    int first = firstRow(cells, delimiter == NO_DELIMITER ? 1 : 2);
    if (first < 0) {
      return Optional.empty();
    }
    List<String> preamble = lines.subList(0, numbers.get(first));
    List<List<String>> rows =
        cells.subList(first, cells.size()).stream().filter(TextLayout::isData).toList();
    int width = filled(cells.get(first));
    List<List<String>> above = headerRows(preamble, delimiter, width, cells.get(first).size());
    boolean hasUnits = above.size() == 2 && isRowOfUnits(above.get(0));
    List<String> names = above.isEmpty() ? List.of() : above.get(hasUnits ? 1 : 0);
    Numerals numerals =
        Numerals.of(rows.stream().flatMap(List::stream).filter(Numerals::isNumber).toList());
    List<String> units = hasUnits ? above.get(0) : List.of();
    return Optional.of(
        new TextLayout(delimiter, numerals, List.copyOf(preamble), names, units, rows));
  }

  private static boolean isRowOfUnits(List<String> cells) {
    return cells.stream().anyMatch(Units::isVoltage)
        || cells.stream().allMatch(cell -> cell.matches("-*+|[(\\[]?m?s[)\\]]?"));
  }

  private static int firstRow(List<List<String>> cells, int fewestColumns) {
    for (int first = 0; first < cells.size(); first++) {
      List<String> row = cells.get(first);
      List<List<String>> ahead =
          cells.subList(first + 1, Math.min(cells.size(), first + 1 + ROWS_AHEAD));
      if (!isData(row) || row.size() < fewestColumns) {
        continue;
      }
      if (!ahead.isEmpty() && first == 0 && isData(ahead.get(0)) && isHeaderOf(row, ahead.get(0))) {
        return first + 1;
      }
      if (ahead.isEmpty()
          ? first <= 1
          : ahead.stream().anyMatch(next -> next.size() == row.size() && isData(next))) {
        return first;
      }
    }
    return -1;
  }

  /** Channels may be named by numbers: "time,1,2,3", or the "0,1,2" of an unnamed data frame. */
  private static boolean isHeaderOf(List<String> row, List<String> next) {
    boolean counts = row.size() > 2 && next.stream().anyMatch(cell -> cell.contains("."));
    for (int c = 0; c < Math.min(row.size(), next.size()); c++) {
      if (!isData(List.of(row.get(c)))
          && (c == 0 || !row.get(c).isEmpty())
          && isData(List.of(next.get(c)))) {
        return true;
      }
      counts &= row.get(c).equals(Integer.toString(c));
    }
    return counts;
  }

  /** The last one or two lines above the numbers that have a cell for each column; last first. */
  private static List<List<String>> headerRows(
      List<String> preamble, char delimiter, int fewest, int most) {
    List<List<String>> found = new ArrayList<>();
    for (int i = preamble.size() - 1; i >= 0 && found.size() < 2; i--) {
      String line = preamble.get(i);
      List<String> row = Cells.split(line.replaceFirst("^\\s*[#%]+(?=\\s*\\p{L})", ""), delimiter);
      boolean prose =
          (delimiter == NO_DELIMITER || delimiter == Cells.BLANKS)
              && (holdsNoData(line) || line.contains("=") || line.contains(":"));
      if (row.size() >= fewest
          && filled(row) <= most
          && filled(row) > 0
          && (!holdsNoData(line) || 2 * filled(row) > fewest)
          && !prose
          && row.stream().filter(cell -> !cell.isEmpty()).count() * 2 >= fewest) {
        found.add(row);
      }
    }
    return found;
  }

  private boolean mayBeOneColumn(List<String> lines) {
    return names.isEmpty()
        && lines.stream()
            .skip(preamble.size())
            .filter(line -> !holdsNoData(line))
            .allMatch(line -> COMMA_DECIMAL.matcher(line).matches());
  }

  /** "12,5" is one number or two. Only what two whole numbers never show can settle it. */
  private static TextLayout oneColumnOrTwo(
      InputFile file, List<String> lines, TextLayout two, ReadContext context) throws IOException {
    boolean one =
        two.rows.stream().anyMatch(TextLayout::isOneNumber)
            || !two.preamble.stream().allMatch(TextLayout::holdsNoData);
    double first = Text.number(two.rows.get(0).get(0));
    boolean counts =
        IntStream.range(1, two.rows.size())
            .allMatch(i -> Text.number(two.rows.get(i).get(0)) == first + i);
    if (counts) {
      return two;
    }
    if (!one && two.rows.stream().noneMatch(row -> row.get(0).startsWith("-"))) {
      throw file.error(
          "line %s could be two whole numbers, or one with a decimal comma; add a header row that names the columns"
              .formatted(two.preamble.size() + 1));
    }
    context.warn("each line is taken to be one number with a decimal comma");
    return fit(file, lines, NO_DELIMITER).orElse(two);
  }

  private static boolean isOneNumber(List<String> row) {
    return row.size() == 1 || row.get(0).equals("-0") || row.get(1).matches("0\\d+|.*[eE].*");
  }
}
