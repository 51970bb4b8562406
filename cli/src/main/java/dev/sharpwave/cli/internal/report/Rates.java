package dev.sharpwave.cli.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** The channels by their rates: the leaders of each measure, then a table of all. */
final class Rates {
  private static final int LEADERS = 10;

  private final Findings findings;
  private final Markup out;
  private final Map<Measure, double[]> allRates = new EnumMap<>(Measure.class);

  Rates(Findings findings, Markup out) {
    this.findings = findings;
    this.out = out;
  }

  void writeLeaders() {
    out.add("<div class=\"leaders\">\n");
    for (Measure measure : Measure.values()) {
      out.add(
          "<div class=\"{}\"><h3>{} <span>per minute</span></h3>",
          measure.style(),
          measure.plural());
      List<ChannelCounts> leaders =
          findings.channels.stream()
              .filter(channel -> channel.perMinute(measure) > 0)
              .sorted(Comparator.comparingDouble(channel -> -channel.perMinute(measure)))
              .limit(LEADERS)
              .toList();
      if (leaders.isEmpty()) {
        out.add(
            "<p class=\"none\">{}</p>",
            findings.wasSearched(measure) ? "none found" : Words.NOT_SEARCHED);
      } else {
        out.add("<table>");
        for (ChannelCounts channel : leaders) {
          out.add(
              "<tr><td>{}</td><th scope=\"row\">{}</th><td class=\"bar\"><i style=\"width:{}%\"></i></td><td>{}</td></tr>",
              rank(channel, measure),
              channel.label,
              100 * channel.perMinute(measure) / leaders.get(0).perMinute(measure),
              Words.rate(channel.perMinute(measure)));
        }
        out.add("</table>");
      }
      out.add("</div>\n");
    }
    out.add("</div>\n");
  }

  void writeTable() {
    List<Column> extras = extraColumns();
    out.add(
        """
        <p class="note">In order of the sum of the rates. An HFO in both bands counts as a ripple and
        as a fast ripple, and one on a spike leaves the spike counted too. Likely artifacts came with
        like activity on most channels, as a generalised discharge also does; they are in no rate.</p>
        <div class="wide"><table class="rates"><thead><tr><th rowspan="2">Channel</th><th rowspan="2">Usable signal</th>""");
    for (Measure measure : Measure.values()) {
      out.add("<th colspan=\"3\" class=\"group\">{}</th>", measure.plural());
    }
    extras.forEach(column -> out.add("<th rowspan=\"2\" class=\"first\">{}</th>", column.title()));
    out.add("</tr><tr>")
        .add(
            "<th class=\"first\">per min</th><th>count</th><th>rank</th>"
                .repeat(Measure.values().length))
        .add("</tr></thead><tbody>\n");
    findings.channels.stream()
        .sorted(
            Comparator.comparingDouble((ChannelCounts channel) -> -channel.allPerMinute())
                .thenComparing(channel -> !channel.wasSearched()))
        .forEach(channel -> row(channel, extras));
    out.add("</tbody></table></div>\n");
  }

  private record Column(
      String title, Predicate<ChannelCounts> searched, ToLongFunction<ChannelCounts> count) {}

  private List<Column> extraColumns() {
    List<Column> columns = new ArrayList<>();
    if (findings.wasSearched(Measure.RIPPLE)) {
      columns.add(
          new Column("HFOs on a spike", c -> c.wasSearched(Measure.RIPPLE), c -> c.onSpikes));
    }
    if (findings.wasSearched(Measure.FAST_RIPPLE)) {
      columns.add(
          new Column(
              "HFOs in both bands", c -> c.wasSearched(Measure.FAST_RIPPLE), c -> c.inBothBands));
    }
    if (!findings.seizures.isEmpty()) {
      columns.add(
          new Column("Counted during a seizure", ChannelCounts::wasSearched, c -> c.inSeizures));
    }
    columns.add(new Column("Likely artifacts", ChannelCounts::wasSearched, c -> c.artifacts));
    return columns;
  }

  private void row(ChannelCounts channel, List<Column> extras) {
    out.add(
        "<tr><th scope=\"row\">{}</th><td>{}</td>",
        channel.label,
        Words.usable(channel.usable.seconds()));
    for (Measure measure : Measure.values()) {
      if (channel.wasSearched(measure)) {
        long count = channel.count(measure);
        out.add(
            "<td class=\"first rate\">{}</td><td>{}</td><td>{}</td>",
            Words.rate(channel.perMinute(measure)),
            count,
            count == 0 ? "–" : String.valueOf(rank(channel, measure)));
      } else {
        out.add("<td colspan=\"3\" class=\"first none\">{}</td>", Words.NOT_SEARCHED);
      }
    }
    for (Column column : extras) {
      if (column.searched().test(channel)) {
        out.add("<td class=\"first\">{}</td>", column.count().applyAsLong(channel));
      } else {
        out.add("<td class=\"first none\">{}</td>", Words.NOT_SEARCHED);
      }
    }
    out.add("</tr>\n");
  }

  /** Equal rates share a rank. */
  private long rank(ChannelCounts channel, Measure measure) {
    double[] rates =
        allRates.computeIfAbsent(
            measure,
            unused ->
                findings.channels.stream().mapToDouble(each -> each.perMinute(measure)).toArray());
    double own = channel.perMinute(measure);
    return 1 + Arrays.stream(rates).filter(rate -> rate > own).count();
  }
}
