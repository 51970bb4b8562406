package dev.sharpwave.cli.internal.training;

import dev.sharpwave.cli.internal.output.Png;
import dev.sharpwave.train.ClassifierScore;
import java.awt.Color;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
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

  static List<XYChart> charts(List<ClassifierScore> scores) {
    List<ClassifierScore> noisy = scores.stream().filter(s -> s.snrDb().isPresent()).toList();
    return grouped(noisy, s -> s.kind().label()).values().stream().map(NoisePlot::chart).toList();
  }

  private static XYChart chart(List<ClassifierScore> scores) {
    String title = scores.get(0).kind().label() + " against background, in white noise";
    String rate = "Balanced classification rate (0.5 is chance)";
    XYChart chart = Png.chart(PANEL_WIDTH, PANEL_HEIGHT, title, "Signal-to-noise ratio (dB)", rate);
    XYStyler style = chart.getStyler();
    style.setSeriesColors(Arrays.stream(LINE_RGB).mapToObj(Color::new).toArray(Color[]::new));
    style.setYAxisDecimalPattern("0.00");
    style.setYAxisMin(scores.stream().mapToDouble(s -> s.bcr().mean()).reduce(CHANCE, Math::min));
    style.setYAxisMax(1.0);
    for (List<ClassifierScore> line : grouped(scores, ClassifierScore::classifier).values()) {
      double[] snrDb = line.stream().mapToDouble(score -> score.snrDb().orElseThrow()).toArray();
      double[] bcr = line.stream().mapToDouble(score -> score.bcr().mean()).toArray();
      chart.addSeries(line.get(0).classifier(), snrDb, bcr).setLineStyle(SeriesLines.SOLID);
    }
    return chart;
  }

  private static Map<String, List<ClassifierScore>> grouped(
      List<ClassifierScore> scores, Function<ClassifierScore, String> key) {
    return scores.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
