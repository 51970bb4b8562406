package dev.sharpwave.io.internal.brainvision;

import dev.sharpwave.io.internal.input.FileCursor;
import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.io.internal.reader.Track;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.text.internal.Numerals;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** BrainVision data as text: a line for each frame, or a very long one for each channel. */
final class BrainVisionAscii implements BrainVisionSamples {
  private static final int BUFFER_BYTES = 4 << 20;
  private static final int MOST_WORD_CHARS = 256;

  private final InputFile file;
  private final boolean byFrame;
  private final double[] gains;
  private final int skippedColumns;

  /** Where the first line starts, or that of each channel. */
  private final List<Long> starts = new ArrayList<>();

  private long frames;

  BrainVisionAscii(
      InputFile file,
      BrainVisionHeader header,
      boolean byFrame,
      double[] gains,
      ReadContext context)
      throws IOException {
    this.file = file;
    this.byFrame = byFrame;
    this.gains = gains;
    skippedColumns = (int) header.whole("SkipColumns", 0, SignalSpec.MAX_CHANNELS);
    Tokens tokens = new Tokens(new FileCursor(file, 0));
    if (tokens.cursor.remaining() > 3 && tokens.cursor.need(3).getShort(0) == (short) 0xBBEF) {
      tokens.cursor.seek(3); // A byte-order mark.
    }
    for (long line = header.whole("SkipLines", 0, 1_000_000); line > 0; line--) {
      tokens.countToLineEnd();
    }
    measure(tokens, context);
  }

  private void measure(Tokens tokens, ReadContext context) throws IOException {
    while (tokens.cursor.remaining() > 0) {
      long start = tokens.cursor.position();
      long values = tokens.countToLineEnd() - skippedColumns;
      if (values == -skippedColumns) {
        continue;
      }
      if (byFrame && values < gains.length && tokens.cursor.remaining() == 0 && frames > 0) {
        context.warn("the last line is cut short, and is left out");
      } else if (byFrame ? values != gains.length : values < 1 || starts.size() == gains.length) {
        throw file.error(
            "the line at byte %s has %s values, which does not fit the header's NumberOfChannels of %s"
                .formatted(start, values, gains.length));
      } else if (byFrame) {
        if (frames++ == 0) {
          starts.add(start);
        }
      } else {
        if (!starts.isEmpty() && values != frames) {
          context.warn("the channels differ in length, so all are cut to the shortest");
        }
        frames = starts.isEmpty() ? values : Math.min(frames, values);
        starts.add(start);
      }
    }
    if (!byFrame && starts.size() < gains.length) {
      throw file.error(
          "it has %s lines, but the header's NumberOfChannels is %s"
              .formatted(starts.size(), gains.length));
    }
  }

  @Override
  public long frames() {
    return frames;
  }

  @Override
  public Track.Decoder open(int[] chosen) throws IOException {
    if (byFrame) {
      Tokens tokens = new Tokens(new FileCursor(file, starts.get(0)));
      double[] frame = new double[gains.length];
      return (out, count) -> {
        for (int f = 0, to = 0; f < count; f++) {
          tokens.skip(skippedColumns);
          for (int c = 0; c < frame.length; c++) {
            frame[c] = tokens.number();
          }
          for (int c : chosen) {
            out[to++] = (float) (gains[c] * frame[c]);
          }
        }
      };
    }
    int bufferBytes = Math.min(1 << 16, BUFFER_BYTES / chosen.length);
    Tokens[] lines = new Tokens[chosen.length];
    for (int i = 0; i < lines.length; i++) {
      lines[i] = new Tokens(new FileCursor(file, starts.get(chosen[i]), bufferBytes));
      lines[i].skip(skippedColumns);
    }
    return (out, count) -> {
      for (int at = 0; at < count * lines.length; at++) {
        out[at] = (float) (gains[chosen[at % lines.length]] * lines[at % lines.length].number());
      }
    };
  }

  /** The blank-separated tokens from a cursor on. */
  private final class Tokens {
    private final FileCursor cursor;
    private final StringBuilder word = new StringBuilder();

    Tokens(FileCursor cursor) {
      this.cursor = cursor;
    }

    long countToLineEnd() throws IOException {
      long count = 0;
      boolean inWord = false;
      for (int c = cursor.next(); c >= 0 && c != '\n'; c = cursor.next()) {
        count += !inWord && isPart(c) ? 1 : 0;
        inWord = isPart(c);
      }
      return count;
    }

    void skip(int count) throws IOException {
      for (int i = 0; i < count; i++) {
        next();
      }
    }

    double number() throws IOException {
      String text = next();
      double value = (text.indexOf(',') < 0 ? Numerals.POINT : Numerals.COMMA).parse(text);
      if (Double.isNaN(value) && !Numerals.isMissing(text)) {
        throw file.error(
            "the value before byte %s is %s, not a number"
                .formatted(cursor.position(), Text.quote(text)));
      }
      return value;
    }

    private String next() throws IOException {
      word.setLength(0);
      for (int c = cursor.next(); c >= 0 && (isPart(c) || word.isEmpty()); c = cursor.next()) {
        if (isPart(c) && word.length() < MOST_WORD_CHARS) {
          word.append((char) c);
        }
      }
      return word.toString();
    }

    private static boolean isPart(int c) {
      return c > ' ' && c != ';';
    }
  }
}
