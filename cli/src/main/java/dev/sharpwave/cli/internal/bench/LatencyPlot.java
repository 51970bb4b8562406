package dev.sharpwave.cli.internal.bench;

import dev.sharpwave.bench.internal.Delays;
import dev.sharpwave.cli.internal.output.Png;
import dev.sharpwave.text.internal.Text;
import java.awt.Color;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws delay against percentile, with each further nine given the same room. */
final class LatencyPlot {
  private static final int WIDTH = 900;
  private static final int HEIGHT = 540;
  private static final int POINTS = 200;
  private static final double NANOS_PER_MILLI = 1e6;

  // XChart never returns if two ticks have the same label.
  private static final MathContext LABEL_DIGITS = new MathContext(12);

  private LatencyPlot() {}

  static XYChart chart(String title, List<DelayRow> rows, @Nullable Duration budget) {
    String percentile = "Percentile (each line ends at its longest delay)";
    XYChart chart =
        Png.chart(WIDTH, HEIGHT, title, percentile, "Delay from when the chunk was due (ms)");
    double mostNines =
        Math.ceil(rows.stream().mapToDouble(row -> nines(row.delays())).reduce(2, Math::max));
    XYStyler style = chart.getStyler();

    style.setLegendPosition(Styler.LegendPosition.InsideNW);
    style.setYAxisLogarithmic(true);
    style.setYAxisDecimalPattern("0.###");
    style.setXAxisMax(mostNines);
    // Asks for a tick at each whole nine.
    style.setXAxisTickMarkSpacingHint((int) (0.8 * WIDTH / mostNines));
    style.setxAxisTickLabelsFormattingFunction(
        nines -> Text.plain(new BigDecimal(percentile(nines), LABEL_DIGITS).doubleValue()) + "%");
    double lowMillis = budget == null ? Double.MAX_VALUE : budget.toNanos() / NANOS_PER_MILLI;
    double highMillis = budget == null ? 0 : lowMillis;
    for (DelayRow row : rows) {
      Delays delays = row.delays();
      if (delays.count() > 0) {
        double[] xs = new double[POINTS + 1];
        double[] millis = new double[POINTS + 1];
        for (int i = 0; i <= POINTS; i++) {
          xs[i] = nines(delays) * i / POINTS;
          long nanos = delays.percentileNanos(i == POINTS ? 100 : percentile(xs[i]));
          millis[i] = Math.max(1, nanos) / NANOS_PER_MILLI;
        }
        chart
            .addSeries(row.label(), xs, millis)
            .setMarker(SeriesMarkers.NONE)
            .setLineStyle(SeriesLines.SOLID);
        lowMillis = Math.min(lowMillis, millis[0]);
        highMillis = Math.max(highMillis, millis[POINTS]);
      }
    }
    if (budget != null) {
      double millis = budget.toNanos() / NANOS_PER_MILLI;
      chart
          .addSeries("budget for p99", new double[] {0, mostNines}, new double[] {millis, millis})
          .setMarker(SeriesMarkers.NONE)
          .setLineStyle(SeriesLines.DASH_DASH)
          .setLineColor(Color.BLACK);
    }
    // Whole decades, so that both ends have a label, and room at the top for the legend.
    style.setYAxisMin(Math.pow(10, Math.floor(Math.log10(lowMillis))));
    style.setYAxisMax(Math.pow(10, Math.ceil(Math.log10(3 * highMillis))));
    return chart;
  }

  /** How far out the delays reach: 1,000 of them end at 99.9%, which is three nines. */
  private static double nines(Delays delays) {
    return Math.log10((double) Math.max(2, delays.count()));
  }

  private static double percentile(double nines) {
    return 100 - 100 * Math.pow(10, -nines);
  }
}
