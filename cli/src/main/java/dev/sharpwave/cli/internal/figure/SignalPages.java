package dev.sharpwave.cli.internal.figure;

import dev.sharpwave.dsp.internal.DisplayFilter;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.io.internal.Playback;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.text.internal.OptionValues;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads any stretch of a recording in a montage and through filters, as columns to draw.
 * Thread-safe.
 */
public final class SignalPages implements Closeable {
  private static final int CHUNK_SAMPLES = 1 << 16;

  /** The filters run for so long before a page begins. */
  private static final double SETTLE_SECONDS = 2;

  /**
   * What to read.
   *
   * @param montage a montage's name, or empty for the one that was searched
   */
  public record View(
      double from,
      double seconds,
      int columns,
      String montage,
      int firstRow,
      int rows,
      double lowCutHz,
      double highCutHz,
      double notchHz) {
    /** In the montage that was searched. */
    public static View unfiltered(
        double from, double seconds, int columns, int firstRow, int rows) {
      return new View(from, seconds, columns, "", firstRow, rows, 0, 0, 0);
    }
  }

  /**
   * Each row's least and greatest microvolts in each column, row after row, or NaN where nothing
   * was recorded.
   *
   * @param labels of all the montage's rows
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Page(
      List<String> labels, double rateHz, int firstRow, int rows, int columns, float[] values) {}

  private final ReadOptions options;
  private final Montage searchedMontage;

  // Kept open, since some formats are read through as they are opened.
  private @Nullable OpenFile open;
  private @Nullable Segment opened;

  public SignalPages(ReadOptions options, Montage searchedMontage) {
    this.options = options;
    this.searchedMontage = searchedMontage;
  }

  public ReadOptions options() {
    return options;
  }

  public Montage searchedMontage() {
    return searchedMontage;
  }

  /** A file on a line of time that starts with it. */
  public synchronized Segment whole(Path file) throws IOException {
    Recording signal = open(new Segment(file, 0, 0)).parts().get(0);
    opened = new Segment(file, 0, signal.frameCount() / signal.signal().sampleRateHz());
    return opened;
  }

  /** Whether the search had a channel at some time. */
  public synchronized boolean isSearched(List<Segment> segments, double time, String label)
      throws IOException {
    SignalSpec signal = open(nearest(segments, time)).parts().get(0).signal();
    return (options.pairs().isEmpty()
            ? Derivation.of(signal, searchedMontage)
            : montage(signal, ""))
        .output()
        .labels()
        .contains(label);
  }

  private static Segment nearest(List<Segment> segments, double time) throws IOException {
    return segments.stream()
        .min(Comparator.comparingDouble(each -> Math.max(each.start() - time, time - each.end())))
        .orElseThrow(() -> new IOException("Nothing has been recorded yet."));
  }

  /**
   * The channels are those of the file nearest to the page's middle. Other files show if they have
   * the same.
   */
  public synchronized Page read(List<Segment> segments, View view) throws IOException {

    Segment nearest = nearest(segments, view.from + view.seconds / 2);
    try {
      SignalSpec signal = open(nearest).parts().get(0).signal();
      Derivation montage = montage(signal, view.montage);
      List<String> labels = montage.output().labels();
      int rows = Math.min(view.rows, labels.size());
      int columns =
          (int)
              Math.max(1, Math.min(view.columns, Math.round(view.seconds * signal.sampleRateHz())));
      var page =
          new Page(
              labels,
              signal.sampleRateHz(),
              Math.min(view.firstRow, labels.size() - rows),
              rows,
              columns,
              new float[2 * rows * columns]);
      Arrays.fill(page.values, Float.NaN);
      for (Segment segment : segments) {
        if (segment.start() < view.from + view.seconds
            && segment.end() > view.from
            && open(segment).parts().get(0).signal().equals(signal)) {
          draw(segment, montage, view, page);
        }
      }
      return page;
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private OpenFile open(Segment segment) throws IOException {
    if (open == null || !segment.equals(opened)) {
      close();
      OpenFile file = OpenFile.open(segment.path(), options);
      file.requireSignal();
      open = file;
      opened = segment;
    }
    return open;
  }

  private Derivation montage(SignalSpec signal, String name) {
    if (name.isEmpty() && !options.pairs().isEmpty()) {
      return Derivation.ofPairs(signal, options.pairs());
    }
    Montage chosen =
        name.isEmpty() ? searchedMontage : OptionValues.constant(name, Montage.values());
    // A reader wants the ECG and the eyes beside the EEG.
    return chosen == Montage.AS_RECORDED
        ? Derivation.of(signal, chosen, label -> true)
        : Derivation.of(signal, chosen);
  }

  private void draw(Segment segment, Derivation montage, View view, Page page) throws IOException {
    long first = Math.round((view.from - segment.start()) * page.rateHz);
    long frames = Math.max(1, Math.round(view.seconds * page.rateHz));
    long frame = Math.max(0, first - Math.round(SETTLE_SECONDS * page.rateHz));
    Recording recording = open(segment).parts().get(0);
    Playback.seek(recording, frame);
    int width = page.labels.size();
    int chunkFrames = Math.max(1, CHUNK_SAMPLES / Math.max(width, montage.recordedChannels()));
    float[] recorded = new float[chunkFrames * montage.recordedChannels()];
    float[] derived = new float[chunkFrames * width];
    var filter =
        new DisplayFilter(view.lowCutHz, view.highCutHz, view.notchHz, page.rateHz, page.rows);
    double[] least = new double[page.rows];
    double[] greatest = new double[page.rows];
    int column = -1;
    for (int count;
        frame < first + frames
            && (count =
                    recording.read(recorded, (int) Math.min(chunkFrames, first + frames - frame)))
                > 0; ) {
      montage.apply(recorded, 0, count, derived);
      for (int f = 0; f < count; f++, frame++) {
        double[] row = filter.step(derived, f * width + page.firstRow);
        int now = frame < first ? -1 : (int) ((frame - first) * page.columns / frames);
        if (now != column) {
          put(page, column, least, greatest);
          System.arraycopy(row, 0, least, 0, row.length);
          System.arraycopy(row, 0, greatest, 0, row.length);
          column = now;
        }
        for (int r = 0; now >= 0 && r < row.length; r++) {
          least[r] = Math.min(least[r], row[r]);
          greatest[r] = Math.max(greatest[r], row[r]);
        }
      }
    }
    put(page, column, least, greatest);
  }

  private static void put(Page page, int column, double[] least, double[] greatest) {
    for (int r = 0; column >= 0 && r < page.rows; r++) {
      page.values[2 * (r * page.columns + column)] = (float) least[r];
      page.values[2 * (r * page.columns + column) + 1] = (float) greatest[r];
    }
  }

  @Override
  public synchronized void close() throws IOException {
    OpenFile old = open;
    open = null;
    if (old != null) {
      old.close();
    }
  }
}
