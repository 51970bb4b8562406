package dev.sharpwave.cli.internal.report;

import dev.sharpwave.cli.internal.figure.Segment;
import dev.sharpwave.cli.internal.figure.SignalPages;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.Detectors;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Every channel around an event, without which a seizure's onset or an artifact's field cannot be
 * judged.
 */
final class AllChannelsFigure {
  private static final double BEFORE_SEIZURE_SECONDS = 10;
  private static final double SEIZURE_SECONDS = 20;
  private static final double AROUND_ARTIFACT_SECONDS = 1.5;
  private static final int TOP = 18;
  private static final int MOST_HEIGHT = 520;

  /** Many channels get fewer points each, so that a page stays small. */
  private static final int MOST_COLUMNS_IN_ALL = 24_000;

  private AllChannelsFigure() {}

  static void draw(Event event, SignalPages pages, Segment file, int width, Html out)
      throws IOException {
    boolean seizure = Detectors.ACROSS_CHANNELS.contains(event.kind());
    double before = seizure ? BEFORE_SEIZURE_SECONDS : AROUND_ARTIFACT_SECONDS;
    double seconds = before + (seizure ? SEIZURE_SECONDS : AROUND_ARTIFACT_SECONDS);
    List<String> labels =
        pages
            .read(List.of(file), SignalPages.View.unfiltered(event.onsetSeconds(), 0.01, 1, 0, 1))
            .labels();
    int left =
        Math.min(width / 3, 10 + 8 * labels.stream().mapToInt(String::length).max().orElse(0));
    // Periodic discharges are slow, and in intensive care hum would hide them.
    int highHz = event.kind() == EventKind.PERIODIC ? 30 : 70;
    int columns =
        Math.max(
            width / 3,
            Math.min(
                width - left,
                (seizure ? MOST_COLUMNS_IN_ALL : MOST_COLUMNS_IN_ALL / 6) / labels.size()));
    SignalPages.Page page =
        pages.read(
            List.of(file),
            new SignalPages.View(
                event.onsetSeconds() - before,
                seconds,
                columns,
                "",
                0,
                labels.size(),
                0.5,
                highHz,
                0));
    int rowHeight = Math.max(14, Math.min(seizure ? 40 : 18, MOST_HEIGHT / labels.size()));
    int bottom = TOP + rowHeight * labels.size();
    double rowUv = rowUv(page.values());
    DoubleUnaryOperator x = time -> left + (width - left) * (before + time) / seconds;
    out.add(
            "<svg viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"All channels\">",
            width,
            bottom + 22)
        .text(
            0,
            TOP - 6,
            "title",
            "All channels, 0.5–" + highHz + " Hz, " + ReportText.plain(rowUv, 10) + " µV a row")
        .rect(
            x.applyAsDouble(0),
            TOP,
            x.applyAsDouble(Math.min(event.durationSeconds(), seconds - before))
                - x.applyAsDouble(0),
            bottom - TOP,
            "span");
    for (int row = 0; row < labels.size(); row++) {
      double middle = TOP + (row + 0.5) * rowHeight;
      out.text(
          left - 6,
          middle + 4,
          event.channels().contains(labels.get(row)) ? "end title" : "end",
          ReportText.shortened(labels.get(row), (left - 10) / 8));
      trace(page, row, left, width - left, middle, rowHeight / rowUv, 3 * rowHeight, out);
    }
    int step = seizure ? 5 : 1;
    for (int tick = (int) -before; tick < seconds - before; tick += step) {
      out.line(x.applyAsDouble(tick), bottom, x.applyAsDouble(tick), bottom + 4, "axis")
          .text(x.applyAsDouble(tick), bottom + 17, "middle", tick + " s");
    }
    out.add("</svg>");
  }

  private static double rowUv(float[] values) {
    double[] sizes =
        IntStream.range(0, values.length)
            .mapToDouble(i -> Math.abs(values[i]))
            .filter(uv -> uv > 0)
            .sorted()
            .toArray();
    return sizes.length == 0 ? 100 : RoundSteps.atLeast(5 * sizes[3 * sizes.length / 4]);
  }

  private static void trace(
      SignalPages.Page page,
      int row,
      int left,
      int width,
      double middle,
      double pixelsPerUv,
      int mostPixels,
      Html out) {
    out.add("<path class=\"trace\" transform=\"scale({})\" d=\"", 1.0 / EventFigure.GRAIN);
    long lastX = -1;
    long lastY = 0;
    for (int i = 0; i < 2 * page.columns(); i++) {
      // The least and the greatest come in turn, each column starting where the one before ended.
      float uv = page.values()[2 * row * page.columns() + (i ^ (i >> 1 & 1))];
      long x = Math.round(EventFigure.GRAIN * (left + width * (double) (i >> 1) / page.columns()));
      long y =
          Math.round(
              EventFigure.GRAIN
                  * (middle - Math.max(-mostPixels, Math.min(mostPixels, uv * pixelsPerUv))));
      if (!Float.isNaN(uv)) {
        out.add(
            lastX < 0 ? "M{} {}l0 0" : " {} {}",
            lastX < 0 ? x : x - lastX,
            lastX < 0 ? y : y - lastY);
      }
      lastX = Float.isNaN(uv) ? -1 : x;
      lastY = y;
    }
    out.add("\"/>");
  }
}
