package dev.sharpwave.cli.internal.report;

import dev.sharpwave.batch.internal.FileSearch.SearchedPart;
import dev.sharpwave.batch.internal.RateKind;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Annotation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * The whole report. For one thread at a time.
 *
 * @param name the recording's file name, without its folder
 * @param settings what a reader needs to repeat the search, in order, by title
 */
record ReportPage(
    String name,
    Map<String, String> settings,
    SearchResults results,
    Warnings warnings,
    List<Annotation> annotations,
    Gallery gallery) {
  private static final int MOST_LISTED = 200;
  private static final int MOST_ANNOTATION_CHARS = 200;

  /** A document that has no script and refers to nothing outside itself. */
  String toHtml() throws IOException {
    var out = new Html();
    head(out);
    summary(out);
    var rates = new RateTables(results, out);
    var timeline = new TimelineFigure(results, out);
    section(out, "ranking", "Channels with the highest rates");
    out.add(
        "<p class=\"note\">Rates are per minute of each channel's usable signal between seizures, and leave out likely artifacts and spans that are marked as bad.</p>\n");
    rates.writeLeaders();
    section(out, "unseen", "What could not be seen");
    NotSearchedSection.write(results, warnings, out);
    section(out, "timeline", "Timeline");
    timeline.writeOverview(annotations);
    seizures(out);
    periodic(out);
    out.add("<h3>By channel</h3>\n");
    timeline.writeChannels();
    section(out, "channels", "All channels");
    rates.writeTable();
    precision(out);
    section(out, "gallery", "Gallery");
    gallery.write(out);
    annotations(out);
    section(out, "settings", "Settings");
    out.add("<dl>");
    settings.forEach((title, value) -> out.add("<dt>{}</dt><dd>{}</dd>", title, value));
    return out.add("</dl>\n</body>\n</html>\n").toString();
  }

  private void head(Html out) throws IOException {
    out.add(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{} · Sharpwave report</title>
        <style>
        """,
        name);
    try (InputStream css =
        Objects.requireNonNull(ReportPage.class.getResourceAsStream("report.css"))) {
      out.add(new String(css.readAllBytes(), StandardCharsets.UTF_8));
    }
    for (RateKind rateKind : RateKind.DRAWN) {
      out.add(
          ".{} { --ink: #{}; }\n",
          rateKind.label(),
          HexFormat.of().toHexDigits(TimelineFigure.rgb(rateKind), 6));
    }
    out.add("</style>\n</head>\n<body>\n");
  }

  private void summary(Html out) {
    out.add(
        """
        <h1>{}</h1>
        <p>Sharpwave report · {} · {} · montage: {}</p>
        <p class="caution">Sharpwave is research software, not a medical device. These events were
        found automatically, and {}. Check the gallery before you rely on a rate.</p>
        <nav><a href="#ranking">Ranking</a> <a href="#unseen">Not seen</a> <a href="#timeline">Timeline</a>
        <a href="#channels">All channels</a> <a href="#gallery">Gallery</a> <a href="#settings">Settings</a></nav>
        <div class="totals">
        """,
        name,
        ReportText.length(results.bins.totalSeconds()),
        results.parts.stream().map(ReportPage::describe).collect(Collectors.joining(", ")),
        settings.getOrDefault("Montage", ""),
        results.verdicts.isEmpty() ? "nobody has reviewed them" : results.verdicts.summary());
    for (RateKind rateKind : RateKind.DRAWN) {
      total(
          out,
          ReportText.plural(rateKind.label()),
          results.wasSearched(rateKind),
          sum(c -> c.count(rateKind)),
          results.channels.stream()
              .mapToDouble(c -> c.wasSearched(rateKind) ? c.searched.seconds() : 0)
              .average()
              .orElse(0));
    }
    total(
        out,
        "Seizures",
        results.seizuresSearched && results.searchedForSeizures.seconds() > 0,
        results.seizures.size(),
        results.searchedForSeizures.seconds());
    if (results.parts.get(0).kinds().contains(EventKind.PERIODIC)) {
      total(out, "Runs of periodic discharges", true, results.periodic.size(), Double.NaN);
    }
    total(
        out, "Likely artifacts", !results.rateKinds().isEmpty(), sum(c -> c.artifacts), Double.NaN);
    double usableSeconds =
        results.channels.stream().mapToDouble(c -> c.searched.seconds()).average().orElse(0);
    out.add(
        "<div>Usable signal<b>{}</b></div></div>\n",
        ReportText.percent(usableSeconds / results.bins.totalSeconds()));
    if (usableSeconds == 0) {
      out.add(
          "<p class=\"caution\">Nothing was searched: no channel had usable signal after the first 2 s.</p>\n");
    } else if (usableSeconds < 60 && !results.rateKinds().isEmpty()) {
      out.add(
          "<p class=\"caution\">The rates rest on only {} of signal a channel, so one event adds about {} per minute.</p>\n",
          ReportText.length(usableSeconds),
          ReportText.rate(60 / usableSeconds));
    }
  }

  private static String describe(SearchedPart part) {
    String rate = ReportText.plain(part.channels().sampleRateHz(), 2);
    return ReportText.count(part.channels().channelCount(), "channel") + " at " + rate + " Hz";
  }

  private long sum(ToLongFunction<ChannelCounts> count) {
    return results.channels.stream().mapToLong(count).sum();
  }

  private void total(Html out, String title, boolean searched, long count, double searchedSeconds) {
    if (searched) {
      String coverage =
          Double.isNaN(searchedSeconds)
              ? ""
              : ReportText.percent(searchedSeconds / results.bins.totalSeconds()) + " searched";
      out.add(
          "<div>{}<b>{}</b><span class=\"note\">{}</span></div>",
          title,
          String.format(Locale.ROOT, "%,d", count),
          coverage);
    } else {
      out.add("<div>{}<b class=\"none\">{}</b></div>", title, ReportText.NOT_SEARCHED);
    }
  }

  private void seizures(Html out) {
    if (results.seizures.isEmpty()) {
      return;
    }
    out.add(
        """
        <h3>Seizures</h3>
        <p class="note">Seizures are detected over all channels together. The leading channel is not an onset zone.</p>
        """);
    list(
        out,
        List.of("Onset (s)", results.clockTitle(), "Length", "Confidence", "Leading channel"),
        results.seizures,
        seizure ->
            List.of(
                ReportText.fixed(seizure.onsetSeconds(), 1),
                results.clock(seizure.onsetSeconds()),
                ReportText.length(seizure.durationSeconds()),
                ReportText.fixed(seizure.confidence(), 2),
                seizure.channel()));
  }

  private void periodic(Html out) {
    if (!results.periodic.isEmpty()) {
      out.add("<h3>Periodic discharges</h3>\n");
      list(
          out,
          List.of("Onset (s)", results.clockTitle(), "Length", "Rate (Hz)", "Where"),
          results.periodic,
          run ->
              List.of(
                  ReportText.fixed(run.onsetSeconds(), 1),
                  results.clock(run.onsetSeconds()),
                  ReportText.length(run.durationSeconds()),
                  run.frequencyHz().stream()
                      .mapToObj(hz -> ReportText.fixed(hz, 1))
                      .findAny()
                      .orElse("–"),
                  run.subtype().map(side -> side + ", ").orElse("")
                      + "largest on "
                      + run.channel()));
    }
  }

  private void precision(Html out) {
    List<List<String>> rows = new ArrayList<>();
    for (ChannelCounts channel : results.channels) {
      for (EventKind kind : List.of(EventKind.SPIKE, EventKind.HFO)) {
        results
            .verdicts
            .precision(channel.label, kind.label())
            .ifPresent(
                p ->
                    rows.add(
                        List.of(
                            kind.label(),
                            Long.toString(p.sampled()),
                            ReportText.fixed(p.share(), 2),
                            ReportText.fixed(p.low(), 2) + "–" + ReportText.fixed(p.high(), 2),
                            channel.label)));
      }
    }
    if (!rows.isEmpty()) {
      out.add("<h3>Precision <span>from a random sample of verdicts, or from all</span></h3>\n");
      list(
          out,
          List.of("Kind", "Verdicts", "Precision", "95% interval", "Channel"),
          rows,
          row -> row);
    }
  }

  private void annotations(Html out) {
    if (annotations.isEmpty()) {
      return;
    }
    section(out, "annotations", "The recording's annotations");
    list(
        out,
        List.of("Onset (s)", results.clockTitle(), "Length", "Text"),
        annotations,
        note ->
            List.of(
                ReportText.fixed(note.onsetSeconds(), 3),
                results.clock(note.onsetSeconds()),
                note.durationSeconds() > 0 ? ReportText.length(note.durationSeconds()) : "–",
                ReportText.cut(note.text(), MOST_ANNOTATION_CHARS)));
  }

  private static <T> void list(
      Html out, List<String> titles, List<T> items, Function<T, List<String>> cells) {
    out.add("<table class=\"list\"><thead><tr>");
    titles.forEach(title -> out.add("<th>{}</th>", title));
    out.add("</tr></thead><tbody>\n");
    for (T item : items.subList(0, Math.min(MOST_LISTED, items.size()))) {
      out.add("<tr>");
      cells.apply(item).forEach(cell -> out.add("<td>{}</td>", cell));
      out.add("</tr>\n");
    }
    out.add("</tbody></table>\n");
    if (items.size() > MOST_LISTED) {
      out.add("<p class=\"note\">These are the first {} of {}.</p>\n", MOST_LISTED, items.size());
    }
  }

  private static void section(Html out, String id, String title) {
    out.add("<h2 id=\"{}\">{}</h2>\n", id, title);
  }
}
