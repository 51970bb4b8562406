package dev.sharpwave.cli.internal.viewer.reader;

import dev.sharpwave.batch.internal.EventTrace;
import dev.sharpwave.cli.internal.figure.FigureSettings;
import dev.sharpwave.cli.internal.figure.Segment;
import dev.sharpwave.cli.internal.figure.SignalPages;
import dev.sharpwave.cli.internal.figure.TimeFrequencyMap;
import dev.sharpwave.cli.internal.viewer.http.Response;
import dev.sharpwave.detect.EventKind;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One event's close-up, as the report has it. Times count from its onset, and the arrays are Base64
 * of floats. The map runs from 0 to 1, row after row from the lowest frequency.
 */
record EventDetail(
    double from,
    double to,
    double duration,
    String raw,
    String filtered,
    double lowHz,
    double highHz,
    String map,
    int mapColumns,
    double mapLowHz,
    double mapHighHz) {
  static EventDetail of(Recorded recorded, ShownEvent event) throws IOException {
    List<Segment> segments = recorded.segments();
    SignalPages.Page any =
        recorded.pages().read(segments, SignalPages.View.unfiltered(event.onset(), 0.01, 1, 0, 1));
    int row = any.labels().indexOf(event.channel());
    if (row < 0 || event.duration() > 10) {
      throw new IllegalArgumentException("That event has no close-up.");
    }
    FigureSettings view =
        FigureSettings.of(
            event.kind().equals(EventKind.HFO.label()) ? EventKind.HFO : EventKind.SPIKE,
            event.detail().contains("fast_ripple"),
            event.duration(),
            any.rateHz());
    double start = view.fromSeconds() - view.contextSeconds();
    SignalPages.Page page =
        recorded
            .pages()
            .read(
                segments,
                SignalPages.View.unfiltered(
                    event.onset() + start,
                    view.seconds() + 2 * view.contextSeconds(),
                    Integer.MAX_VALUE,
                    row,
                    1));
    float[] samples = new float[page.columns()];
    IntStream.range(0, samples.length).forEach(i -> samples[i] = page.values()[2 * i]);
    EventTrace raw = new EventTrace(samples, page.rateHz(), start).slowedTo(16 * view.mapHighHz());
    var map = new TimeFrequencyMap(raw, view);
    float[] shares = new float[TimeFrequencyMap.ROWS * TimeFrequencyMap.COLUMNS];
    IntStream.range(0, shares.length)
        .forEach(
            i ->
                shares[i] =
                    (float)
                        (map.decibels(i / TimeFrequencyMap.COLUMNS, i % TimeFrequencyMap.COLUMNS)
                            / map.topDb()));
    return new EventDetail(
        view.fromSeconds(),
        view.toSeconds(),
        event.duration(),
        closeUp(raw, view),
        closeUp(raw.bandPassed(view.lowHz(), view.highHz()), view),
        view.lowHz(),
        view.highHz(),
        Response.base64(shares),
        TimeFrequencyMap.COLUMNS,
        view.mapLowHz(),
        view.mapHighHz());
  }

  private static String closeUp(EventTrace trace, FigureSettings view) {
    return Response.base64(
        Arrays.copyOfRange(
            trace.microvolts(),
            trace.index(view.fromSeconds()),
            trace.index(view.toSeconds()) + 1));
  }
}
