package dev.sharpwave.cli.internal.report;

import dev.sharpwave.batch.internal.EventTrace;
import dev.sharpwave.cli.internal.figure.FigureSettings;
import dev.sharpwave.cli.internal.figure.TimeFrequencyMap;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.Detectors;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** One card of the gallery: the context, then the raw trace, filtered trace and map on one axis. */
final class EventFigure {
  private static final int LEFT = 34;
  private static final int NARROW = 290;
  private static final int WIDE = 1060;
  private static final int RIGHT_MARGIN = 66;

  private static final int CONTEXT_TOP = 16;
  private static final int CONTEXT_HEIGHT = 37;
  private static final int RAW_TOP = 72;
  private static final int FILTERED_TOP = 156;
  private static final int TRACE_HEIGHT = 66;
  private static final int MAP_TOP = 240;
  private static final int MAP_HEIGHT = 92;
  private static final int BOTTOM = MAP_TOP + MAP_HEIGHT;

  /** Path coordinates are whole numbers of this part of a pixel, which keeps them short. */
  static final int GRAIN = 5;

  private static final int[] TICKS_HZ = {2, 5, 10, 20, 40, 80, 150, 250, 500};

  private final Html out = new Html();
  private final Event event;
  private final FigureSettings view;
  private final int width;
  private final int right;

  private EventFigure(Event event) {
    this.event = event;
    view = FigureSettings.of(event);
    width = Detectors.ACROSS_CHANNELS.contains(event.kind()) ? WIDE : NARROW;
    right = LEFT + width;
  }

  static int widthOf(Event event) {
    return new EventFigure(event).right + RIGHT_MARGIN;
  }

  /** {@code allChannels} is the markup of a picture that goes first, or is empty. */
  static String draw(Event event, EventTrace raw, String clock, String allChannels) {
    return new EventFigure(event).card(raw, clock, allChannels);
  }

  private String card(EventTrace raw, String clock, String allChannels) {
    out.add(
        "<figure class=\"{}\"><figcaption><b>{}</b> {}<br><span>{} s ({}) · {} · confidence {}</span></figcaption>",
        width == WIDE ? "whole" : "",
        event.channel(),
        name(),
        ReportText.fixed(event.onsetSeconds(), 3),
        clock,
        ReportText.length(event.durationSeconds()),
        ReportText.fixed(event.confidence(), 2));
    out.add(allChannels)
        .add(
            "<svg viewBox=\"0 0 {} 364\" role=\"img\" aria-label=\"Traces and time-frequency map of {} on {}\">",
            right + RIGHT_MARGIN,
            name(),
            event.channel());
    context(raw);
    EventTrace slow = raw.slowedTo(16 * view.mapHighHz());
    closeUp("Raw", raw, RAW_TOP);
    String band = ReportText.plain(view.lowHz(), 0) + "–" + ReportText.plain(view.highHz(), 0);
    closeUp(
        "Filtered, " + band + " Hz", slow.bandPassed(view.lowHz(), view.highHz()), FILTERED_TOP);
    map(new TimeFrequencyMap(slow, view));
    timeAxis();
    return out.add("</svg></figure>\n").toString();
  }

  private String name() {
    if (event.kind() != EventKind.HFO) {
      return event.kind().label();
    }
    return event.subtype().orElse("HFO").replace('_', ' ').replace("+", " + ");
  }

  private void context(EventTrace raw) {
    double from = view.fromSeconds() - view.contextSeconds();
    double seconds = view.seconds() + 2 * view.contextSeconds();
    double left = LEFT + width * view.contextSeconds() / seconds;
    String title = "Raw, " + ReportText.length(seconds) + "; the box is enlarged below";
    out.text(LEFT, CONTEXT_TOP - 4, "title", title)
        .rect(left, CONTEXT_TOP, width * view.seconds() / seconds, CONTEXT_HEIGHT, "frame");
    trace(raw, from, from + seconds, CONTEXT_TOP, CONTEXT_HEIGHT);
  }

  private void closeUp(String title, EventTrace trace, int top) {
    out.text(LEFT, top - 4, "title", title).rect(x(0), top, spanWidth(), TRACE_HEIGHT, "span");
    edges(top, TRACE_HEIGHT);
    trace(trace, view.fromSeconds(), view.toSeconds(), top, TRACE_HEIGHT);
  }

  private double spanWidth() {
    return x(Math.min(event.durationSeconds(), view.toSeconds())) - x(0);
  }

  private void edges(int top, int height) {
    out.line(x(0), top, x(0), top + height, "edge");
    if (event.durationSeconds() <= view.toSeconds()) {
      out.line(x(0) + spanWidth(), top, x(0) + spanWidth(), top + height, "edge");
    }
  }

  private void trace(EventTrace trace, double fromSeconds, double toSeconds, int top, int height) {
    float[] values = trace.microvolts();
    int first = trace.index(fromSeconds);
    int end = trace.index(toSeconds) + 1;
    DoubleSummaryStatistics range =
        IntStream.range(first, end)
            .mapToDouble(i -> values[i])
            .filter(Double::isFinite)
            .summaryStatistics();
    if (range.getCount() == 0) {
      return;
    }
    double rangeUv = Math.max(range.getMax() - range.getMin(), 1e-9);
    out.add("<path class=\"trace\" transform=\"scale({})\" d=\"", 1.0 / GRAIN);
    long lastX = -1;
    long lastY = 0;
    for (int i : extremes(values, first, end)) {
      if (Float.isNaN(values[i])) {
        lastX = -1;
        continue;
      }
      double offset = width * (trace.seconds(i) - fromSeconds) / (toSeconds - fromSeconds);
      long x = Math.round(GRAIN * (LEFT + offset));
      long y = Math.round(GRAIN * (top + height * (range.getMax() - values[i]) / rangeUv));
      if (lastX < 0) {
        out.add("M{} {}l0 0", x, y);
      } else {
        out.add(" {} {}", x - lastX, y - lastY);
      }
      lastX = x;
      lastY = y;
    }
    double barUv = RoundSteps.atMost(0.8 * rangeUv);
    double half = height * barUv / rangeUv / 2;
    double middle = top + height / 2.0;
    out.add("\"/>")
        .line(right + 6, middle - half, right + 6, middle + half, "scale")
        .text(right + 10, middle + 3, "", ReportText.plain(barUv, 10) + " µV");
  }

  /** The samples worth drawing: of several that share a stroke, the lowest and the highest. */
  private int[] extremes(float[] values, int first, int end) {
    int step = (end - first - 1) / (3 * width / 2) + 1;
    IntStream.Builder kept = IntStream.builder();
    for (int from = first; from < end; from += step) {
      int low = from;
      int high = from;
      for (int i = from; i < Math.min(end, from + step); i++) {
        low = values[i] < values[low] || Float.isNaN(values[i]) ? i : low;
        high = values[i] > values[high] ? i : high;
      }
      kept.add(Math.min(low, high)).add(Math.max(low, high));
    }
    return kept.build().distinct().toArray();
  }

  private void map(TimeFrequencyMap map) {
    out.text(LEFT, MAP_TOP - 4, "title", "Power over the background")
        .image(LEFT, MAP_TOP, width, MAP_HEIGHT, "map", map.picture())
        .rect(LEFT, MAP_TOP, width, MAP_HEIGHT, "frame")
        .image(right + 5, MAP_TOP, 6, MAP_HEIGHT, "key", TimeFrequencyMap.colourBar())
        .rect(right + 5, MAP_TOP, 6, MAP_HEIGHT, "frame")
        .text(right + 14, MAP_TOP + 8, "", ReportText.plain(map.topDb(), 0) + " dB")
        .text(right + 14, BOTTOM, "", "0 dB")
        .text(LEFT - 5, MAP_TOP - 4, "end", "Hz");
    edges(MAP_TOP, MAP_HEIGHT);
    for (int hz : TICKS_HZ) {
      double share = Math.log(hz / view.mapLowHz()) / Math.log(view.mapHighHz() / view.mapLowHz());
      if (share >= 0 && share < 0.95) {
        double y = BOTTOM - MAP_HEIGHT * share;
        out.line(LEFT - 3, y, LEFT, y, "axis").text(LEFT - 5, y + 3, "end", String.valueOf(hz));
      }
    }
  }

  private void timeAxis() {
    boolean slow = Detectors.ACROSS_CHANNELS.contains(event.kind());
    double step = RoundSteps.atLeast(view.seconds() / 6);
    for (int tick = (int) Math.ceil(view.fromSeconds() / step);
        tick * step <= view.toSeconds();
        tick++) {
      double x = x(tick * step);
      out.line(x, BOTTOM, x, BOTTOM + 3, "axis")
          .text(x, BOTTOM + 14, "middle", ReportText.plain(tick * step * (slow ? 1 : 1000), 1));
    }
    out.text(LEFT + width / 2.0, BOTTOM + 27, "middle", (slow ? "s" : "ms") + " from the onset");
  }

  private double x(double seconds) {
    return LEFT + width * (seconds - view.fromSeconds()) / view.seconds();
  }
}
