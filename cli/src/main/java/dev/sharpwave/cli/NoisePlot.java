package dev.sharpwave.cli;

import dev.sharpwave.train.ClassifierScore;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;

/** Draws each classifier's BCR against the added noise, with a panel for each kind of event. */
final class NoisePlot {
  private static final int PANEL_WIDTH = 900;
  private static final int PANEL_HEIGHT = 480;
  private static final double CHANCE = 0.5;

  /** The vote comes last, in black. A static Color would start AWT before it is made headless. */
  private static final int[] LINE_RGB = {
    0x1f77b4, 0xff7f0e, 0x2ca02c, 0x9467bd, 0x8c564b, 0xe377c2, 0xd62728, 0x7f7f7f, 0xbcbd22,
    0x17becf, 0x393b79, 0x000000
  };

  private NoisePlot() {}

  static void write(List<ClassifierScore> scores, Path file) throws IOException {
    Png.write(
        () -> draw(scores.stream().filter(score -> score.snrDb().isPresent()).toList()), file);
  }

  private static BufferedImage draw(List<ClassifierScore> scores) {
    Map<String, List<ClassifierScore>> tasks = grouped(scores, score -> score.kind().label());
    var image =
        new BufferedImage(PANEL_WIDTH, PANEL_HEIGHT * tasks.size(), BufferedImage.TYPE_INT_RGB);
    int top = 0;
    for (var task : tasks.entrySet()) {
      Graphics2D panel = image.getSubimage(0, top, PANEL_WIDTH, PANEL_HEIGHT).createGraphics();
      chart(task.getKey(), task.getValue()).paint(panel, PANEL_WIDTH, PANEL_HEIGHT);
      panel.dispose();
      top += PANEL_HEIGHT;
    }
    return image;
  }

  private static XYChart chart(String task, List<ClassifierScore> scores) {
    var chart = new XYChart(PANEL_WIDTH, PANEL_HEIGHT);
    chart.setTitle(task + " against background, in white noise");
    chart.setXAxisTitle("Signal-to-noise ratio (dB)");
    chart.setYAxisTitle("Balanced classification rate (0.5 is chance)");
    XYStyler style = chart.getStyler();
    style.setLocale(Locale.ROOT);
    style.setChartBackgroundColor(Color.WHITE);
    style.setSeriesColors(Arrays.stream(LINE_RGB).mapToObj(Color::new).toArray(Color[]::new));
    style.setYAxisDecimalPattern("0.00");
    style.setYAxisMin(scores.stream().mapToDouble(s -> s.bcr().mean()).reduce(CHANCE, Math::min));
    style.setYAxisMax(1.0);
    grouped(scores, ClassifierScore::classifier)
        .forEach(
            (name, line) ->
                chart
                    .addSeries(
                        name,
                        line.stream().mapToDouble(score -> score.snrDb().orElseThrow()).toArray(),
                        line.stream().mapToDouble(score -> score.bcr().mean()).toArray())
                    .setLineStyle(SeriesLines.SOLID));
    return chart;
  }

  private static Map<String, List<ClassifierScore>> grouped(
      List<ClassifierScore> scores, Function<ClassifierScore, String> key) {
    return scores.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
