package dev.sharpwave.io.internal.text;

import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.Lines;
import dev.sharpwave.io.internal.reader.Channel;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.text.internal.Cells;
import dev.sharpwave.text.internal.Numerals;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.util.List;

/** Walks the rows of numbers in a text file. */
final class TextRows {
  /** More rows of numbers than this are signal that would be lost. */
  private static final int MOST_FOOTER_ROWS = 20;

  private final InputFile file;
  private final ReadContext context;
  private final TextLayout layout;
  private final TextColumns columns;
  private final Lines lines;
  private final int fewestCells;
  private final int mostCells;
  private final int firstChannel;
  private List<String> cells = List.of();

  TextRows(InputFile file, ReadContext context, TextLayout layout, TextColumns columns)
      throws IOException {
    this.file = file;
    this.context = context;
    this.layout = layout;
    this.columns = columns;
    List<Channel> channels = columns.channels();
    firstChannel = channels.get(0).order();
    fewestCells = channels.get(channels.size() - 1).order() + 1;
    mostCells = Math.max(layout.columnCount(), layout.rows().get(0).size());
    lines = new Lines(file);
    for (int i = 0; i < layout.preamble().size(); i++) {
      lines.next();
    }
  }

  /** Moves to the next row, and says whether there was one. */
  boolean next() throws IOException {
    IOException badRow = null;
    int badRows = 0;
    for (String line; (line = lines.next()) != null; ) {
      if (TextLayout.holdsNoData(line)) {
        continue;
      }
      cells = Cells.split(line, layout.delimiter());
      boolean fits = cells.size() >= fewestCells && TextLayout.filled(cells) <= mostCells;
      if (cells.equals(layout.names()) || isNote()) {
        continue; // The header again, where files were joined.
      }
      if (fits
          && !columns.isSummary(cells)
          && (!Double.isNaN(layout.numerals().parse(cells.get(firstChannel)))
              || TextLayout.isData(cells))) {
        if (badRow != null) {
          throw badRow;
        }
        return true;
      } else if (badRow == null) {
        String fault =
            fits
                ? "is not a row of numbers: " + Text.quote(line)
                : "has %s cells, and the table has %s columns".formatted(cells.size(), mostCells);
        badRow = file.error("line " + lines.number() + " " + fault);
      } else if (TextLayout.isData(cells)
          && (cells.size() > mostCells || ++badRows > MOST_FOOTER_ROWS)) {
        throw badRow;
      }
    }
    if (badRow != null) {
      context.warn("the end of the file is a footer or is cut short, and is left out");
    }
    return false;
  }

  /** Mind Monitor gives a blink or a lost connection a row of its own, with no samples. */
  private boolean isNote() {
    return cells.size() > fewestCells
        && cells.get(firstChannel).isEmpty()
        && cells.get(cells.size() - 1).startsWith("/muse/");
  }

  List<String> cells() {
    return cells;
  }

  /** A channel's value in the row; NaN if it is marked as missing. */
  double value(Channel channel) throws IOException {
    String cell = cells.get(channel.order());
    double value = layout.numerals().parse(cell);
    if (Double.isNaN(value) && !Numerals.isMissing(cell)) {
      char mark = layout.numerals().decimalMark();
      throw file.error(
          "in line %s, the value of %s is %s, not a number with a decimal '%s'"
              .formatted(lines.number(), Text.quote(channel.label()), Text.quote(cell), mark));
    }
    return value;
  }
}
