package dev.sharpwave.cli.internal.training;

import dev.sharpwave.cli.internal.output.Png;
import dev.sharpwave.train.SegmentScore;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.HeatMapStyler;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws each classifier's ROC curves beside its confusion matrix. */
final class RocPlot {
  private static final int PANEL_WIDTH = 560;
  private static final int PANEL_HEIGHT = 380;

  private RocPlot() {}

  /** Two charts for each classifier. */
  static List<Chart<?, ?>> charts(List<SegmentScore> scores) {
    return scores.stream().flatMap(s -> Stream.<Chart<?, ?>>of(curves(s), confusion(s))).toList();
  }

  private static XYChart curves(SegmentScore score) {
    String title = score.classifier() + ": each class against the rest";
    XYChart chart =
        Png.chart(PANEL_WIDTH, PANEL_HEIGHT, title, "False positive rate", "True positive rate");
    chart.getStyler().setYAxisDecimalPattern("0.00");
    chart.getStyler().setYAxisTickMarkSpacingHint(PANEL_HEIGHT / 6);
    chart.getStyler().setLegendPosition(Styler.LegendPosition.InsideSE);
    for (String name : score.classNames()) {
      double auc = score.auc(name);
      // A class that the test lacks has no curve.
      double[][] points = Double.isNaN(auc) ? new double[][] {{0, 0}} : score.roc(name);
      chart
          .addSeries(
              String.format(Locale.ROOT, "%s, area %.4f", name, auc),
              Stream.of(points).mapToDouble(point -> point[0]).toArray(),
              Stream.of(points).mapToDouble(point -> point[1]).toArray())
          .setMarker(SeriesMarkers.NONE);
    }
    return chart;
  }

  private static HeatMapChart confusion(SegmentScore score) {
    var chart = new HeatMapChart(PANEL_WIDTH, PANEL_HEIGHT, Styler.ChartTheme.XChart);
    chart.setTitle(score.toString());
    chart.setXAxisTitle("Answer");
    chart.setYAxisTitle("True class");
    HeatMapStyler style = chart.getStyler();
    style.setLocale(Locale.ROOT);
    style.setLegendVisible(false);
    style.setShowValue(true);

    style.setPlotContentSize(1);
    style.setRangeColors(new Color[] {Color.WHITE, new Color(0x6baed6)});
    List<String> answers = score.classNames();
    List<String> upwards = new ArrayList<>(answers);
    Collections.reverse(upwards);
    List<Number[]> cells = new ArrayList<>();
    for (int x = 0; x < answers.size(); x++) {
      for (int y = 0; y < upwards.size(); y++) {
        cells.add(new Number[] {x, y, score.count(upwards.get(y), answers.get(x))});
      }
    }
    chart.addSeries("segments", answers, upwards, cells);
    return chart;
  }
}
