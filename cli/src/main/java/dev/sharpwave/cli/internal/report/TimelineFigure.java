package dev.sharpwave.cli.internal.report;

import dev.sharpwave.batch.internal.RateKind;
import dev.sharpwave.cli.internal.figure.Bitmap;
import dev.sharpwave.detect.Event;
import dev.sharpwave.io.Annotation;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The events over time: of all channels together, and then of each. */
final class TimelineFigure {
  private static final int RIGHT = 994;
  private static final int CHAR_WIDTH = 8;
  private static final int STRIP = 34;
  private static final int THIN_STRIP = 14;
  private static final int SPACE = 7;
  private static final int AXIS = 34;

  private static final int SHADES = 8;
  private static final int MOST_LABEL_CHARS = 48;

  /** So many rows fit on a printed page. */
  private static final int BLOCK_CHANNELS = 64;

  private final SearchResults results;
  private final TimeBins bins;
  private final List<RateKind> rateKinds;
  private final Html out;
  private final int rowHeight;
  private final int plotLeft;
  private final int plotWidth;

  TimelineFigure(SearchResults results, Html out) {
    this.results = results;
    this.out = out;
    bins = results.bins;
    plotLeft =
        Math.max(
            130,
            12
                + CHAR_WIDTH
                    * Math.min(
                        MOST_LABEL_CHARS,
                        results.channels.stream()
                            .mapToInt(channel -> channel.label.length())
                            .max()
                            .orElse(0)));
    plotWidth = RIGHT - plotLeft;
    rateKinds = results.rateKinds();
    rowHeight = results.channels.size() <= 16 ? 28 : 16;
  }

  void writeOverview(List<Annotation> annotations) {
    out.add(
        "<p class=\"note\">The bars count the events on all channels, in steps of {}. Hatching shows the share of the signal that was not searched.</p>\n",
        ReportText.length(bins.stepSeconds()));
    int strips = rateKinds.isEmpty() ? 0 : rateKinds.size() + 1;
    int thinStrips = RateKind.DRAWN.size() - rateKinds.size() + (annotations.isEmpty() ? 2 : 3);
    open(strips * (STRIP + SPACE) + thinStrips * (THIN_STRIP + SPACE) + AXIS, "Events over time");
    out.add(
        "<defs><pattern id=\"hatch\" width=\"4\" height=\"4\" patternUnits=\"userSpaceOnUse\" patternTransform=\"rotate(45)\"><path d=\"M1 0v4\" stroke=\"#666\" stroke-width=\"1.2\"/></pattern></defs>");
    int y = 0;
    for (RateKind rateKind : RateKind.DRAWN) {
      y =
          rateKinds.contains(rateKind)
              ? histogram(
                  y,
                  ReportText.plural(rateKind.label()),
                  rateKind.label(),
                  bin -> results.channels.stream().mapToInt(c -> c.count(rateKind, bin)).sum())
              : unsearched(y, ReportText.plural(rateKind.label()));
    }
    if (!rateKinds.isEmpty()) {
      y = histogram(y, "Likely artifacts", "artifact", bin -> results.artifactsByBin[bin]);
    }
    if (results.seizuresSearched) {
      hatch(
          y,
          THIN_STRIP,
          bin -> {
            double from = bins.startSeconds(bin);
            return Math.max(
                0,
                1
                    - 1e-6
                    - results.searchedForSeizures.secondsWithin(
                            from, from + bins.lengthSeconds(bin))
                        / bins.lengthSeconds(bin));
          });
      seizures(y, THIN_STRIP, "seizure");
      y = close(y, THIN_STRIP, "Seizures", String.valueOf(results.seizures.size()));
    } else {
      y = unsearched(y, "Seizures");
    }
    hatch(
        y,
        THIN_STRIP,
        bin ->
            results.channels.stream().mapToDouble(c -> c.unsearchedShare(bin)).average().orElse(0));
    y = close(y, THIN_STRIP, "Not searched", "");
    if (!annotations.isEmpty()) {
      y = annotations(y, annotations);
    }
    axis(y - SPACE);
  }

  void writeChannels() {
    int most = 1;
    for (ChannelCounts channel : results.channels) {
      for (RateKind rateKind : rateKinds) {
        for (int bin = 0; bin < bins.count(); bin++) {
          most = Math.max(most, channel.count(rateKind, bin));
        }
      }
    }
    out.add("<p class=\"note\">The channels are in the recording's order.");
    if (!rateKinds.isEmpty()) {
      out.add(rateKinds.size() > 1 ? " Each row holds, from top to bottom:" : " Each row holds");
      rateKinds.forEach(
          rateKind ->
              out.add(
                  " <span class=\"swatch {}\">{}</span>",
                  rateKind.label(),
                  ReportText.plural(rateKind.label()).toLowerCase(Locale.ROOT)));
      out.add(
          most > 1 ? ". A stronger colour is more, up to {} in a step." : ". A mark is {}.",
          ReportText.count(most, "event"));
    }
    out.add(results.seizures.isEmpty() ? "</p>\n" : " Seizures are boxed.</p>\n");
    for (int first = 0; first < results.channels.size(); first += BLOCK_CHANNELS) {
      int end = Math.min(results.channels.size(), first + BLOCK_CHANNELS);
      block(results.channels.subList(first, end), most);
    }
  }

  private void block(List<ChannelCounts> channels, int most) {
    int height = channels.size() * rowHeight;
    open(height + AXIS, "Events of each channel over time");
    if (!rateKinds.isEmpty()) {
      // The last step may reach past the recording's end, where the inner svg cuts it off.
      double width = x(bins.startSeconds(bins.count())) - plotLeft;
      out.add("<svg x=\"{}\" width=\"{}\" height=\"{}\">", plotLeft, plotWidth, height)
          .image(0, 0, width, height, "raster", raster(channels, most))
          .add("</svg>");
    }
    for (int row = 0; row < channels.size(); row++) {
      ChannelCounts channel = channels.get(row);
      int y = row * rowHeight;
      hatch(y, rowHeight, channel::unsearchedShare);
      for (int lane = 0; lane < rateKinds.size(); lane++) {
        if (channel.searched.seconds() > 0 && !channel.wasSearched(rateKinds.get(lane))) {
          out.rect(plotLeft, y + 2 + lane * laneHeight(), plotWidth, laneHeight(), "hatch");
        }
      }
      out.text(
              plotLeft - 8,
              y + rowHeight / 2.0 + 4,
              "end",
              ReportText.shortened(channel.label, MOST_LABEL_CHARS))
          .line(plotLeft, y, plotLeft + plotWidth, y, "rule");
    }
    seizures(0, height, "seizure-box");
    axis(height);
  }

  private int laneHeight() {
    return (rowHeight - 4) / rateKinds.size();
  }

  private Bitmap raster(List<ChannelCounts> channels, int most) {
    IntStream.Builder palette = IntStream.builder().add(0xffffff);
    for (RateKind rateKind : rateKinds) {
      // The palest shades are left out, since a single event must show.
      Arrays.stream(Bitmap.ramp(SHADES + 4, 0xffffff, rgb(rateKind))).skip(4).forEach(palette);
    }
    var picture = new Bitmap(bins.count(), channels.size() * rowHeight, palette.build().toArray());
    for (int row = 0; row < channels.size(); row++) {
      for (int y = 0; y < rateKinds.size() * laneHeight(); y++) {
        int lane = y / laneHeight();
        for (int bin = 0; bin < bins.count(); bin++) {
          int count = channels.get(row).count(rateKinds.get(lane), bin);
          if (count > 0) {
            int shade = (int) Math.ceil((double) SHADES * count / most);
            picture.set(bin, row * rowHeight + 2 + y, lane * SHADES + shade);
          }
        }
      }
    }
    return picture;
  }

  private int histogram(int y, String title, String style, IntUnaryOperator counter) {
    int[] counts = IntStream.range(0, bins.count()).map(counter).toArray();
    int most = Arrays.stream(counts).max().orElse(0);
    out.add("<path class=\"bars {}\" d=\"", style);
    for (int bin = 0; bin < counts.length; bin++) {
      if (counts[bin] > 0) {
        double height = Math.max(1, (double) STRIP * counts[bin] / most);
        out.box(
            x(bins.startSeconds(bin)), y + STRIP - height, width(bins.lengthSeconds(bin)), height);
      }
    }
    out.add("\"/>");
    return close(y, STRIP, title, most == 0 ? "none" : "peak " + most);
  }

  private int unsearched(int y, String title) {
    out.text(plotLeft + 4, y + THIN_STRIP - 3, "none", ReportText.NOT_SEARCHED);
    return close(y, THIN_STRIP, title, "");
  }

  private int annotations(int y, List<Annotation> annotations) {
    out.add("<path class=\"bars artifact\" d=\"");
    annotations.stream()
        .mapToDouble(Annotation::onsetSeconds)
        .filter(seconds -> seconds >= 0 && seconds <= bins.totalSeconds())
        .mapToLong(seconds -> Math.round(x(seconds)))
        .distinct()
        .forEach(x -> out.box(x - 0.75, y, 1.5, THIN_STRIP));
    out.add("\"/>");
    return close(y, THIN_STRIP, "Annotations", String.valueOf(annotations.size()));
  }

  private void seizures(int y, int height, String style) {
    out.add("<path class=\"{}\" d=\"", style);
    for (Event seizure : results.seizures) {
      out.box(x(seizure.onsetSeconds()), y, Math.max(2, width(seizure.durationSeconds())), height);
    }
    out.add("\"/>");
  }

  /** Any loss is at least a quarter high, or a second's would vanish in a day. */
  private void hatch(int y, int height, IntToDoubleFunction share) {
    int[] quarters = new int[bins.count()];
    Arrays.setAll(quarters, bin -> (int) Math.ceil(4 * share.applyAsDouble(bin)));
    out.add("<path class=\"hatch\" d=\"");
    int from = 0;
    for (int bin = 1; bin <= quarters.length; bin++) {
      if (bin == quarters.length || quarters[bin] != quarters[from]) {
        if (quarters[from] > 0) {
          double left = x(bins.startSeconds(from));
          double right = x(Math.min(bins.totalSeconds(), bins.startSeconds(bin)));
          out.box(left, y + height, right - left, -height * quarters[from] / 4.0);
        }
        from = bin;
      }
    }
    out.add("\"/>");
  }

  /** Labels a strip, and returns the top of the next. */
  private int close(int y, int height, String title, String figure) {
    out.text(plotLeft - 8, y + height / 2.0 + 4, "end title", title)
        .text(plotLeft + plotWidth + 6, y + height / 2.0 + 4, "", figure)
        .line(plotLeft, y + height, plotLeft + plotWidth, y + height, "rule");
    return y + height + SPACE;
  }

  private void open(int height, String description) {
    out.add(
        "<svg class=\"timeline\" viewBox=\"0 0 1080 {}\" role=\"img\" aria-label=\"{}\">",
        height,
        description);
  }

  private void axis(int y) {
    boolean clock = bins.totalSeconds() > 600 || results.start != null;
    double step = RoundSteps.onClock(bins.totalSeconds() / 10);
    out.line(plotLeft, y, plotLeft + plotWidth, y, "axis");
    for (int tick = 0; tick * step <= bins.totalSeconds() * (1 + 1e-9); tick++) {
      double seconds = tick * step;
      out.line(x(seconds), y, x(seconds), y + 4, "axis")
          .text(
              x(seconds),
              y + 16,
              "middle",
              clock ? results.clock(seconds) : ReportText.plain(seconds, 4));
    }
    out.text(
            plotLeft + plotWidth / 2.0,
            y + 30,
            "middle",
            results.start != null ? "time of day" : (clock ? "h:mm:ss" : "s") + " from the start")
        .add("</svg>\n");
  }

  private double x(double seconds) {
    return plotLeft + width(seconds);
  }

  private double width(double seconds) {
    return plotWidth * seconds / bins.totalSeconds();
  }

  /** The colour of a kind, here and on the rest of the page. */
  static int rgb(RateKind rateKind) {
    return switch (rateKind.label()) {
      case "spike" -> 0x14467d;
      case "ripple" -> 0xa34700;
      case "fast_ripple" -> 0x74205f;
      default -> 0x1f6b45;
    };
  }
}
