package dev.sharpwave.cli.internal.output;

import dev.sharpwave.file.internal.OutputFile;
import java.awt.AWTError;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;

/** Draws charts into a PNG file, with no screen. */
public final class Png {
  private Png() {}

  /** Lays out charts of one size in rows of so many columns. */
  public static void write(Path file, int columns, Supplier<List<? extends Chart<?, ?>>> charts)
      throws IOException {
    // Otherwise a stale DISPLAY makes Java look for a screen, and fail.
    System.setProperty("java.awt.headless", "true");
    var png = new ByteArrayOutputStream();
    try {
      ImageIO.write(draw(charts.get(), columns), "png", png);
    } catch (LinkageError | InternalError | AWTError e) {
      throw new IOException(
          file + " cannot be drawn: this Java lacks graphics or fonts (fontconfig, freetype)", e);
    }
    OutputFile.write(file, png.toByteArray());
  }

  /** A chart of lines. Call it only for {@link #write}, which prepares Java's graphics. */
  public static XYChart chart(int width, int height, String title, String xTitle, String yTitle) {
    var chart = new XYChart(width, height);
    chart.setTitle(title);
    chart.setXAxisTitle(xTitle);
    chart.setYAxisTitle(yTitle);
    chart.getStyler().setLocale(Locale.ROOT);
    return chart;
  }

  private static BufferedImage draw(List<? extends Chart<?, ?>> charts, int columns) {
    int width = charts.get(0).getWidth();
    int height = charts.get(0).getHeight();
    int rows = charts.size() / columns;
    var image = new BufferedImage(columns * width, rows * height, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < charts.size(); i++) {
      Graphics2D panel =
          image
              .getSubimage(i % columns * width, i / columns * height, width, height)
              .createGraphics();
      charts.get(i).getStyler().setChartBackgroundColor(Color.WHITE);
      charts.get(i).paint(panel, width, height);
      panel.dispose();
    }
    return image;
  }
}
