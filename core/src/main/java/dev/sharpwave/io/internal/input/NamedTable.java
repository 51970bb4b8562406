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

  /** Finds the header, which is the first line that names all the required columns. */
  public NamedTable(InputFile file, List<String> required) throws IOException {
    this.file = file;
    lines = new Lines(file);
    for (String line; lines.number() < MOST_TITLE_LINES && (line = lines.next()) != null; ) {
      for (char candidate : Cells.DELIMITERS) {
        List<String> names = Cells.split(line, candidate).stream().map(NamedTable::key).toList();
        if (names.containsAll(required)
            && (candidate != Cells.BLANKS || names.get(0).equals(required.get(0)))) {
          delimiter = candidate;
          columns = names;
          return;
        }
      }
    }
    throw file.error("no row near the top names the columns " + String.join(" and ", required));
  }

  /** What to do with each row. */
  public interface RowReader {
    void read(NamedTable row) throws IOException;
  }

  /** Shows each row of a file to a reader. */
  public static void forEachRow(Path path, List<String> required, RowReader reader)
      throws IOException {
    try (InputFile file = InputFile.open(path)) {
      DecimalMarks marks = new DecimalMarks();
      for (NamedTable first = new NamedTable(file, required); first.next(); ) {
        for (String column : required) {
          marks.see(first.text(column));
        }
      }
      NamedTable table = new NamedTable(file, required);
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
            .matcher(name.strip().toLowerCase(Locale.ROOT))
            .replaceFirst("")
            .replaceAll("[ -]", "_");
  }
}
