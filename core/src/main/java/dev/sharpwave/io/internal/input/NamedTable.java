package dev.sharpwave.io.internal.input;

import dev.sharpwave.text.internal.Cells;
import dev.sharpwave.text.internal.Numerals;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.text.internal.Tsv;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A table with named columns, as a person may have saved it from a spreadsheet: in any encoding,
 * with any delimiter, titles above its header, and empty rows.
 */
public final class NamedTable {
  private static final int MOST_TITLE_LINES = 100;
  private static final Pattern IN_SECONDS = Pattern.compile("\\s*[(\\[](?:s|sec|seconds)[)\\]]$");

  private final InputFile file;
  private final Lines lines;
  private char delimiter;
  private List<String> columns = List.of();
  private List<String> row = List.of();
  private long rowNumber;
  private DecimalMarks marks = new DecimalMarks();

  /**
   * How to know a table's header.
   *
   * @param description what it must name, for an error
   * @param numeric the columns whose decimal marks must agree. One of them comes first, if only
   *     blanks part the cells
   */
  public record Header(String description, Predicate<List<String>> test, List<String> numeric) {
    static Header naming(List<String> required) {
      return new Header(
          String.join(" and ", required), names -> names.containsAll(required), required);
    }
  }

  /** Finds the header, which is the first line that names all the required columns. */
  public NamedTable(InputFile file, List<String> required) throws IOException {
    this(file, Header.naming(required));
  }

  private NamedTable(InputFile file, Header header) throws IOException {
    this.file = file;
    lines = new Lines(file);
    for (String line; lines.number() < MOST_TITLE_LINES && (line = lines.next()) != null; ) {
      for (char candidate : Cells.DELIMITERS) {
        List<String> names = Cells.split(line, candidate).stream().map(NamedTable::key).toList();
        if (header.test.test(names)
            && (candidate != Cells.BLANKS || header.numeric.contains(names.get(0)))) {
          delimiter = candidate;
          columns = names;
          return;
        }
      }
    }
    throw file.error("no row near the top names the columns " + header.description);
  }

  /** What to do with each row. */
  public interface RowReader {
    void read(NamedTable row) throws IOException;
  }

  /** Shows each row of a file to a reader. */
  public static void forEachRow(Path path, List<String> required, RowReader reader)
      throws IOException {
    forEachRow(path, Header.naming(required), Long.MAX_VALUE, reader);
  }

  /** The same for any header. A table of too many rows is refused before the reader sees one. */
  public static void forEachRow(Path path, Header header, long mostRows, RowReader reader)
      throws IOException {
    try (InputFile file = InputFile.open(path)) {
      DecimalMarks marks = new DecimalMarks();
      NamedTable first = new NamedTable(file, header);
      List<String> numeric = header.numeric.stream().filter(first.columns::contains).toList();
      for (long rows = 1; first.next(); rows++) {
        if (rows > mostRows) {
          throw file.error("it has more rows than the limit of " + mostRows);
        }
        for (String column : numeric) {
          marks.see(first.text(column));
        }
      }
      NamedTable table = new NamedTable(file, header);
      table.marks = marks;
      while (table.next()) {
        reader.read(table);
      }
    }
  }

  /** Moves to the next row that is neither empty nor a comment, and says whether there was one. */
  public boolean next() throws IOException {
    for (String line; (line = lines.next(true)) != null; ) {
      rowNumber = lines.number();
      if (Cells.isComment(line)) {
        continue;
      }
      row = Cells.split(Cells.endsOpen(line, delimiter) ? completed(line) : line, delimiter);
      if (row.stream().skip(columns.size()).anyMatch(cell -> !cell.isEmpty())) {
        String hint = delimiter == ',' ? "; a decimal comma needs quotation marks" : "";
        throw error(
            "there are %s cells under %s columns%s".formatted(row.size(), columns.size(), hint));
      }
      if (!row.stream().allMatch(String::isEmpty)) {
        return true;
      }
    }
    return false;
  }

  private String completed(String first) throws IOException {
    StringBuilder whole = new StringBuilder(first);
    for (String more; whole.length() <= Limits.LINE_BYTES && (more = lines.next(true)) != null; ) {
      whole.append(more);
      if (!Cells.endsOpen('"' + more, delimiter)) {
        return whole.toString();
      }
    }
    throw error("a quotation mark is never closed");
  }

  /** The row's text in a column; empty if it is {@code n/a}, or there is no such column. */
  public String text(String column) {
    int index = columns.indexOf(column);
    return index >= 0 && index < row.size() ? Tsv.text(row.get(index)) : "";
  }

  /** The first of some names that is a column, or else the first of all. */
  public String firstOf(List<String> names) {
    for (String name : names) {
      if (columns.contains(name)) {
        return name;
      }
    }
    return names.get(0);
  }

  /** The row's text in the first of some columns that has any. */
  public String firstText(List<String> names) {
    for (String name : names) {
      String text = text(name);
      if (!text.isEmpty()) {
        return text;
      }
    }
    return "";
  }

  /** The row's number in a column, with a decimal point or comma. */
  public double number(String column) throws IOException {
    String text = text(column);
    Optional<Numerals> style = marks.styleOf(text);
    if (style.isEmpty()) {
      throw error(
          "the %s %s could have decimals or thousands, since other rows use another decimal mark; use one mark throughout"
              .formatted(column, Text.quote(text)));
    }
    double value = style.get().parse(text);
    if (Double.isNaN(value)) {
      throw error("the " + column + " is " + Text.quote(text) + ", not a number");
    }
    return value;
  }

  /** An error that names the file and the row. */
  public IOException error(String cause) {
    return file.error("in row " + rowNumber + ", " + cause);
  }

  private static String key(String name) {
    return name.length() > 100
        ? ""
        : IN_SECONDS
            .matcher(name.replaceFirst("^\\s*#", "").strip().toLowerCase(Locale.ROOT))
            .replaceFirst("")
            .replaceAll("[ -]", "_");
  }
}
