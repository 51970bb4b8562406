package dev.sharpwave.cli.internal.figure;

import dev.sharpwave.batch.internal.EventTrace;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The time-frequency map of a close-up, in decibels over each frequency's own background. */
public final class TimeFrequencyMap {
  public static final int ROWS = 48;
  public static final int COLUMNS = 200;

  private static final int SHADES = 48;

  /** It darkens evenly, so it reads in grey too. The colour after it is for missing signal. */
  private static final int[] PALETTE =
      IntStream.concat(
              Arrays.stream(Bitmap.ramp(SHADES, 0xffffff, 0xfbe49a, 0xee8a47, 0xb03362, 0x1c1040)),
              IntStream.of(0xdddddd))
          .toArray();

  /** Noise alone reaches about 10 dB, and must stay pale. */
  private static final double LEAST_TOP_DB = 20;

  private final FigureSettings view;
  private final double[][] decibels = new double[ROWS][COLUMNS];
  private double topDb = LEAST_TOP_DB;

  public TimeFrequencyMap(EventTrace trace, FigureSettings view) {
    this.view = view;
    double[] frequenciesHz = new double[ROWS];
    Arrays.setAll(frequenciesHz, this::hz);

    int stride = Math.max(1, (int) (view.seconds() * trace.rateHz() / COLUMNS));
    // Dividing by the background undoes the slope's tilt.
    float[][] map = trace.slopeWavelets(frequenciesHz, view.cycles(), stride);
    // An event may fill most of what follows its onset, as a seizure does.
    int[] before =
        IntStream.rangeClosed(0, trace.index(0) / stride)
            .filter(column -> !Float.isNaN(trace.microvolts()[column * stride]))
            .toArray();
    for (int row = 0; row < ROWS; row++) {
      double background = Math.max(1e-9, median(map[row], before));
      for (int column = 0; column < COLUMNS; column++) {
        int at = trace.index(seconds(column));
        float amplitude = map[row][Math.min(map[row].length - 1, (at + stride / 2) / stride)];
        double db = 20 * Math.log10(Math.max(1, amplitude / background));
        decibels[row][column] = Float.isNaN(trace.microvolts()[at]) ? Double.NaN : db;
        topDb = Math.max(topDb, 5 * Math.ceil(db / 5));
      }
    }
  }

  private static double median(float[] row, int[] columns) {
    double[] sorted = Arrays.stream(columns).mapToDouble(column -> row[column]).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }

  /** The frequency at the middle of a row, from the lowest up. */
  public double hz(int row) {
    return view.mapLowHz() * Math.pow(view.mapHighHz() / view.mapLowHz(), (row + 0.5) / ROWS);
  }

  /** The time at the middle of a column. */
  public double seconds(int column) {
    return view.fromSeconds() + view.seconds() * (column + 0.5) / COLUMNS;
  }

  public double decibels(int row, int column) {
    return decibels[row][column];
  }

  public double topDb() {
    return topDb;
  }

  public Bitmap picture() {
    var picture = new Bitmap(COLUMNS, ROWS, PALETTE);
    for (int row = 0; row < ROWS; row++) {
      for (int column = 0; column < COLUMNS; column++) {
        double share = decibels(row, column) / topDb;
        picture.set(
            column,
            ROWS - 1 - row,
            Double.isNaN(share) ? SHADES : (int) Math.round(share * (SHADES - 1)));
      }
    }
    return picture;
  }

  public static Bitmap colourBar() {
    var bar = new Bitmap(1, SHADES, PALETTE);
    for (int shade = 0; shade < SHADES; shade++) {
      bar.set(0, SHADES - 1 - shade, shade);
    }
    return bar;
  }
}
