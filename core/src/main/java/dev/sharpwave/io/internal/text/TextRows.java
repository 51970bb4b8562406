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
  private final ReadContext opening;
  private final TextLayout layout;
  private final TextColumns columns;
  private final Lines lines;
  private final int fewestCells;
  private final int mostCells;
  private final int firstChannel;
  private List<String> cells = List.of();

  TextRows(InputFile file, ReadContext opening, TextLayout layout, TextColumns columns)
      throws IOException {
    this.file = file;
    this.opening = opening;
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
    IOException misfit = null;
    int misfits = 0;
    for (String line; (line = lines.next()) != null; ) {
      if (TextLayout.isIdle(line)) {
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
        if (misfit != null) {
          throw misfit;
        }
        return true;
      } else if (misfit == null) {
        misfit =
            file.error(
                "line "
                    + lines.number()
                    + (fits
                        ? " is not a row of numbers: " + Text.quote(line)
                        : " has "
                            + cells.size()
                            + " cells, and the table has "
                            + mostCells
                            + " columns"));
      } else if (TextLayout.isData(cells)
          && (cells.size() > mostCells || ++misfits > MOST_FOOTER_ROWS)) {
        throw misfit;
      }
    }
    if (misfit != null) {
      opening.warn("the end of the file is a footer or is cut short, and is left out");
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
      throw file.error(
          "in line "
              + lines.number()
              + ", the value of "
              + Text.quote(channel.label())
              + " is "
              + Text.quote(cell)
              + ", not a number with a decimal '"
              + layout.numerals().decimalMark()
              + "'");
    }
    return value;
  }
}
