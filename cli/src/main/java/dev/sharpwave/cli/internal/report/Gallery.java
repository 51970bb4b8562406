package dev.sharpwave.cli.internal.report;

import dev.sharpwave.cli.internal.report.Find.Group;
import dev.sharpwave.io.internal.OpenFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Pictures of a sample of the events. For one thread at a time. */
public final class Gallery {
  private final Findings findings;
  private final List<Find> chosen;
  private final Map<Find, String> cards = new HashMap<>();

  private Gallery(Findings findings, int size) {
    this.findings = findings;
    chosen = findings.sample.choose(size);
  }

  /** Draws at most {@code size} events, reading a file that has been opened anew. It blocks. */
  public static Gallery draw(Findings findings, int size, OpenFile file) throws IOException {
    var gallery = new Gallery(findings, size);
    for (SearchedPart part : findings.parts) {
      Excerpts.read(
          file.parts().get(part.index()),
          part,
          gallery.chosen,
          (find, trace) -> gallery.cards.put(find, EventFigure.draw(find.event(), trace)));
    }
    return gallery;
  }

  void write(Markup out) {
    if (chosen.isEmpty()) {
      boolean none =
          Arrays.stream(Group.values()).allMatch(group -> findings.sample.seen(group) == 0);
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
    if (findings.wasSearched(Measure.RIPPLE)) {
      out.add(
          """
          <p class="note">A true oscillation has several even cycles and is an island in the map. A
          sharp edge also rings in the filter, but is a column that reaches the map's foot.</p>
          """);
    }
    for (Group group : Group.values()) {
      List<Find> finds = chosen.stream().filter(find -> find.group() == group).toList();
      long seen = findings.sample.seen(group);
      if (seen > 0) {
        out.add(
            "<h3>{} <span>{} of {}</span></h3>\n",
            group.title,
            finds.size(),
            Words.count(seen, "event"));
        out.add("<div class=\"cards\">\n");
        finds.forEach(find -> out.add(Objects.requireNonNull(cards.get(find))));
        out.add("</div>\n");
      }
    }
  }
}
