package dev.sharpwave.cli.internal.report;

import dev.sharpwave.batch.internal.EventTrace;
import dev.sharpwave.batch.internal.FileSearch.SearchedPart;
import dev.sharpwave.batch.internal.RateKind;
import dev.sharpwave.cli.internal.figure.FigureSettings;
import dev.sharpwave.cli.internal.figure.Segment;
import dev.sharpwave.cli.internal.figure.SignalPages;
import dev.sharpwave.cli.internal.report.LocatedEvent.Group;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.io.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Pictures of a sample of the events. For one thread at a time. */
final class Gallery {
  private final SearchResults results;
  private final List<LocatedEvent> chosen;
  private final Map<Event, String> fields = new HashMap<>();
  private final Map<Event, String> cards = new HashMap<>();

  private Gallery(SearchResults results, int size) {
    this.results = results;
    chosen = results.sample.choose(size);
  }

  /** Draws at most {@code size} events, reading a file that has been opened anew. It blocks. */
  static Gallery draw(
      SearchResults results, int size, List<Recording> file, SignalPages pages, Path path)
      throws IOException {
    var gallery = new Gallery(results, size);
    List<Event> wide =
        gallery.chosen.stream()
            .map(LocatedEvent::event)
            .filter(
                event -> Detectors.ACROSS_CHANNELS.contains(event.kind()) || event.likelyArtifact())
            .sorted(Comparator.comparingDouble(Event::onsetSeconds))
            .toList();
    Segment whole = pages.whole(path);
    for (Event event : wide) {
      var out = new Html();
      AllChannelsFigure.draw(event, pages, whole, EventFigure.widthOf(event), out);
      gallery.fields.put(event, out.toString());
    }
    for (SearchedPart part : results.parts) {
      List<EventTrace.Request> requests =
          gallery.chosen.stream()
              .filter(located -> located.part().equals(part))
              .map(located -> FigureSettings.request(located.event()))
              .toList();
      EventTrace.read(file.get(part.index()), part.derivation(), requests, gallery::drawCard);
    }
    return gallery;
  }

  private void drawCard(Event event, EventTrace trace) {
    cards.put(
        event,
        EventFigure.draw(
            event, trace, results.clock(event.onsetSeconds()), fields.getOrDefault(event, "")));
  }

  void write(Html out) {
    if (chosen.isEmpty()) {
      boolean none = results.sample.seen().isEmpty();
      out.add("<p>{}</p>\n", none ? "There are no events to show." : "No pictures were asked for.");
      return;
    }
    out.add(
        """
        <p class="note">These are a sample, not a selection of the best. Each group is sampled evenly from its most
        to its least confident events, over as many channels as possible. Confidence is the
        classifier's vote, not a probability. Dashed lines bound the event, and positive is up. Each
        trace has its own scale bar. The montage is applied; mains hum and artifacts are left in. The
        filter shifts nothing in time.</p>
        """);
    if (results.wasSearched(RateKind.RIPPLE)) {
      out.add(
          """
          <p class="note">A true oscillation has several even cycles and makes a separate spot in the
          map. A sharp edge also rings in the filter, but makes a column down to the lowest frequency.</p>
          """);
    }
    results.sample.seen().forEach((group, seen) -> writeGroup(group, seen, out));
  }

  private void writeGroup(Group group, long seen, Html out) {
    List<LocatedEvent> events =
        chosen.stream().filter(located -> located.group().equals(group)).toList();
    String total = ReportText.count(seen, "event");
    out.add("<h3>{} <span>{} of {}</span></h3>\n", group.title(), events.size(), total);
    out.add("<div class=\"cards\">\n");
    events.forEach(located -> out.add(Objects.requireNonNull(cards.get(located.event()))));
    out.add("</div>\n");
  }
}
