package dev.sharpwave.cli;

import dev.sharpwave.mark.Interval;
import dev.sharpwave.mark.Marking;
import dev.sharpwave.mark.internal.MarkerModel;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a whole recording's scores above its level. */
final class MarkPlot {
  private static final int WIDTH = 1400;
  private static final int PANEL_HEIGHT = 340;
  private static final int LINE_RGB = 0x1f77b4;
  private static final int MARKED_RGB = 0xd62728;
  private static final int MUTED_RGB = 0x7f7f7f;
  private static final double HOURS_FROM_SECONDS = 3 * 3600;

  private final List<Interval> intervals;
  private final double seconds;
  private final double unitSeconds;

  private MarkPlot(Marking marking) {
    intervals = marking.intervals();
    Interval last = intervals.get(intervals.size() - 1);
    seconds = last.onsetSeconds() + last.durationSeconds();
    unitSeconds = seconds >= HOURS_FROM_SECONDS ? 3600 : 60;
  }

  static void write(Marking marking, String title, Path file) throws IOException {
    Png.write(() -> new MarkPlot(marking).draw(title), file);
  }

  private BufferedImage draw(String title) {
    XYChart scores = panel("Score", Interval::score);
    scores.setTitle(title);
    scores.getStyler().setYAxisMin(0.0).setYAxisMax(1.0);
    scores
        .addSeries(
            "threshold",
            new double[] {0, seconds / unitSeconds},
            new double[] {MarkerModel.THRESHOLD, MarkerModel.THRESHOLD})
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(SeriesLines.DASH_DASH)
        .setLineColor(new Color(MUTED_RGB));
    var image = new BufferedImage(WIDTH, 2 * PANEL_HEIGHT, BufferedImage.TYPE_INT_RGB);
    int top = 0;
    for (XYChart chart : List.of(scores, panel("Level over quiet (dB)", Interval::levelDb))) {
      Graphics2D graphics = image.getSubimage(0, top, WIDTH, PANEL_HEIGHT).createGraphics();
      chart.paint(graphics, WIDTH, PANEL_HEIGHT);
      graphics.dispose();
      top += PANEL_HEIGHT;
    }
    return image;
  }

  private XYChart panel(String name, Function<Interval, OptionalDouble> value) {
    var chart = new XYChart(WIDTH, PANEL_HEIGHT);
    chart.setXAxisTitle(seconds >= HOURS_FROM_SECONDS ? "Time (hours)" : "Time (minutes)");
    chart.setYAxisTitle(name);
    XYStyler style = chart.getStyler();
    style.setLocale(Locale.ROOT);
    style.setChartBackgroundColor(Color.WHITE);
    style.setLegendPosition(Styler.LegendPosition.OutsideS);
    style.setLegendLayout(Styler.LegendLayout.Horizontal);
    // Labels of one width keep the two time axes in line.
    style.setyAxisTickLabelsFormattingFunction(
        tick -> String.format(Locale.ROOT, tick >= 0 && tick < 10 ? "%.2f" : "%.1f", tick));
    style.setAxisTickLabelsFont(new Font(Font.MONOSPACED, Font.PLAIN, 12));
    style.setXAxisMin(0.0).setXAxisMax(seconds / unitSeconds);
    style.setPlotContentSize(0.96);
    double[] xs = new double[2 * intervals.size()];
    double[] ys = new double[xs.length];
    for (int i = 0; i < xs.length; i++) {
      Interval interval = intervals.get(i / 2);
      xs[i] = (interval.onsetSeconds() + (i % 2) * interval.durationSeconds()) / unitSeconds;
      ys[i] = value.apply(interval).orElse(Double.NaN);
    }
    chart
        .addSeries("intervals", xs, ys)
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(new BasicStroke(1.2f))
        .setLineColor(new Color(LINE_RGB));
    dots(
        chart, "marked", intervals.stream().filter(Interval::isMarked).toList(), value, MARKED_RGB);
    dots(
        chart,
        "not judged",
        intervals.stream().filter(interval -> interval.score().isEmpty()).toList(),
        value,
        MUTED_RGB);
    return chart;
  }

  private void dots(
      XYChart chart,
      String name,
      List<Interval> some,
      Function<Interval, OptionalDouble> value,
      int rgb) {
    if (!some.isEmpty()) {
      chart
          .addSeries(
              name,
              some.stream()
                  .mapToDouble(
                      each -> (each.onsetSeconds() + each.durationSeconds() / 2) / unitSeconds)
                  .toArray(),
              some.stream().mapToDouble(each -> value.apply(each).orElse(0)).toArray())
          .setMarker(SeriesMarkers.CIRCLE)
          .setMarkerColor(new Color(rgb))
          .setLineStyle(SeriesLines.NONE);
    }
  }
}
