package dev.sharpwave.cli.internal.mark;

import dev.sharpwave.cli.internal.output.Png;
import dev.sharpwave.mark.Interval;
import dev.sharpwave.mark.Marking;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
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

  /** As {@link Interval#isMarked} promises. */
  private static final double THRESHOLD = 0.5;

  private final List<Interval> intervals;
  private final double seconds;
  private final double unitSeconds;

  MarkPlot(Marking marking) {
    intervals = marking.intervals();
    Interval last = intervals.get(intervals.size() - 1);
    seconds = last.onsetSeconds() + last.durationSeconds();
    unitSeconds = seconds >= HOURS_FROM_SECONDS ? 3600 : 60;
  }

  List<XYChart> charts(String title) {
    XYChart scores = panel(title, "Score", Interval::score);
    scores.getStyler().setYAxisMin(0.0).setYAxisMax(1.0);
    scores
        .addSeries(
            "threshold",
            new double[] {0, seconds / unitSeconds},
            new double[] {THRESHOLD, THRESHOLD})
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(SeriesLines.DASH_DASH)
        .setLineColor(new Color(MUTED_RGB));
    return List.of(scores, panel("", "Level over quiet (dB)", Interval::levelDb));
  }

  private XYChart panel(String title, String name, Function<Interval, OptionalDouble> value) {
    String time = seconds >= HOURS_FROM_SECONDS ? "Time (hours)" : "Time (minutes)";
    XYChart chart = Png.chart(WIDTH, PANEL_HEIGHT, title, time, name);
    XYStyler style = chart.getStyler();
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
    dots(chart, "marked", Interval::isMarked, value, MARKED_RGB);
    dots(chart, "not scored", interval -> interval.score().isEmpty(), value, MUTED_RGB);
    return chart;
  }

  private void dots(
      XYChart chart,
      String name,
      Predicate<Interval> which,
      Function<Interval, OptionalDouble> value,
      int rgb) {
    List<Interval> some = intervals.stream().filter(which).toList();
    double[] xs =
        some.stream()
            .mapToDouble(each -> (each.onsetSeconds() + each.durationSeconds() / 2) / unitSeconds)
            .toArray();
    double[] ys = some.stream().mapToDouble(each -> value.apply(each).orElse(0)).toArray();
    if (!some.isEmpty()) {
      chart
          .addSeries(name, xs, ys)
          .setMarker(SeriesMarkers.CIRCLE)
          .setMarkerColor(new Color(rgb))
          .setLineStyle(SeriesLines.NONE);
    }
  }
}
