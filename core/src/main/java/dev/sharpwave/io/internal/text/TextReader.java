package dev.sharpwave.io.internal.text;

import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.reader.AnnotationList;
import dev.sharpwave.io.internal.reader.Channel;
import dev.sharpwave.io.internal.reader.FileContents;
import dev.sharpwave.io.internal.reader.NotARecording;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.io.internal.reader.RecordedRuns;
import dev.sharpwave.io.internal.reader.Timeline;
import dev.sharpwave.io.internal.reader.Track;
import dev.sharpwave.signal.internal.Units;
import dev.sharpwave.text.internal.Numerals;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Opens delimited text, with a row for each instant and a column for each channel.
 *
 * <p>The table may have titles, comments (after #, % or //), empty rows, a row of units, a footer
 * of up to 20 rows of numbers, and a cut last row. Columns of times and indices are not channels. A
 * column of markers gives annotations. An empty cell, NaN or a spreadsheet's error is an invalid
 * sample.
 */
public final class TextReader {
  public static final String FORMAT = "text";

  private final InputFile file;
  private final ReadContext context;
  private final TextLayout layout;
  private final TextColumns columns;

  private TextReader(InputFile file, ReadContext context) throws IOException {
    this.file = file;
    this.context = context;
    layout = TextLayout.sniff(file, context);
    if (layout.names().stream()
        .map(name -> name.toLowerCase(Locale.ROOT))
        .toList()
        .containsAll(List.of("onset", "duration"))) {
      throw new NotARecording(file, "this is a table of events, not a recording");
    }
    columns = new TextColumns(layout, context);
    if (columns.channels().isEmpty()) {
      throw new NotARecording(file, "none of its columns is a channel");
    }
  }

  public static FileContents read(InputFile file, ReadContext context) throws IOException {
    TextReader reader = new TextReader(file, context);
    Track track = reader.track();
    return new FileContents(FORMAT, List.of(track), () -> reader.markers(track));
  }

  private Track track() throws IOException {
    TextRate rate = new TextRate(file, context, layout, columns);
    Timeline timeline = new Timeline(file, rate.expectedHz());
    for (TextRows rows = rows(); rows.next(); ) {
      timeline.add(columns.time(rows.cells()) * rate.secondsPerUnit());
    }
    timeline.finish(context);
    if (timeline.frames() == 0) {
      throw file.error("no row has a value for every column");
    }
    double rateHz = rate.settle(timeline);
    return new Track(rateHz, columns.channels(), timeline.runs(rateHz), this::decoder);
  }

  private Track.Decoder decoder(int[] chosen) throws IOException {
    List<Channel> channels = Arrays.stream(chosen).mapToObj(columns.channels()::get).toList();
    double[] gains =
        channels.stream().mapToDouble(channel -> Units.scale(channel.unit())).toArray();
    TextRows rows = rows();
    return (out, frames) -> {
      for (int f = 0, to = 0; f < frames; f++) {
        if (!rows.next()) {
          throw file.error("the file changed while it was read");
        }
        for (int c = 0; c < gains.length; c++) {
          out[to++] = (float) (gains[c] * rows.value(channels.get(c)));
        }
      }
    };
  }

  /** A marker is a value other than zero, where it first appears. */
  private List<Annotation> markers(Track track) throws IOException {
    AnnotationList annotations = new AnnotationList(file);
    TextRows rows = rows();
    List<String> before = List.of();
    RecordedRuns runs = track.runs();
    for (int run = 0; run < runs.count() && !columns.markers().isEmpty(); run++) {
      for (long frame = runs.start(run); frame < runs.end(run) && rows.next(); frame++) {
        for (int column : columns.markers()) {
          String text = TextColumns.cell(rows.cells(), column);
          if (!Numerals.isMissing(text)
              && layout.numerals().parse(text) != 0
              && !text.equals(TextColumns.cell(before, column))) {
            annotations.add(frame / track.rateHz(), 0, text);
          }
        }
        before = rows.cells();
      }
    }
    return annotations.sorted();
  }

  private TextRows rows() throws IOException {
    return new TextRows(file, context, layout, columns);
  }
}
