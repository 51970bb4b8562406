package dev.sharpwave.cli.internal.report;

import dev.sharpwave.batch.internal.Ranking;
import dev.sharpwave.batch.internal.RateKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** The channels by their rates: the leaders of each kind, then a table of all. */
final class RateTables {
  private static final int LEADERS = 10;

  private final SearchResults results;
  private final Html out;
  private final Map<RateKind, Ranking> rankings = new HashMap<>();

  RateTables(SearchResults results, Html out) {
    this.results = results;
    this.out = out;
  }

  void writeLeaders() {
    out.add("<div class=\"leaders\">\n");
    for (RateKind rateKind : RateKind.DRAWN) {
      out.add(
          "<div class=\"{}\"><h3>{} <span>per minute</span></h3>",
          rateKind.label(),
          ReportText.plural(rateKind.label()));
      List<ChannelCounts> leaders =
          results.channels.stream()
              .filter(channel -> rank(channel, rateKind).isPresent())
              .sorted(Comparator.comparingDouble(channel -> -channel.perMinute(rateKind)))
              .limit(LEADERS)
              .toList();
      if (leaders.isEmpty()) {
        out.add(
            "<p class=\"none\">{}</p>",
            results.wasSearched(rateKind) ? "none found" : ReportText.NOT_SEARCHED);
      } else {
        out.add("<table>");
        for (ChannelCounts channel : leaders) {
          out.add(
              "<tr><td>{}</td><th scope=\"row\">{}</th><td class=\"bar\"><i style=\"width:{}%\"></i></td><td>{}</td></tr>",
              rank(channel, rateKind).orElseThrow(),
              channel.label,
              100 * channel.perMinute(rateKind) / leaders.get(0).perMinute(rateKind),
              ReportText.rate(channel.perMinute(rateKind)));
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
        <p class="note">The channels are sorted by the sum of their rates. An HFO in both bands counts as a
        ripple and as a fast ripple. An HFO on a spike counts as both. A likely artifact, such as a blink or
        a heartbeat, counts in no rate. A channel with little usable signal is not ranked.</p>
        <div class="wide"><table class="rates"><thead><tr><th rowspan="2">Channel</th><th rowspan="2">Usable signal</th>""");
    for (RateKind rateKind : RateKind.DRAWN) {
      out.add("<th colspan=\"3\" class=\"group\">{}</th>", ReportText.plural(rateKind.label()));
    }
    extras.forEach(column -> out.add("<th rowspan=\"2\" class=\"first\">{}</th>", column.title()));
    out.add("</tr><tr>")
        .add(
            "<th class=\"first\">per min</th><th>count</th><th>rank</th>"
                .repeat(RateKind.DRAWN.size()))
        .add("</tr></thead><tbody>\n");
    results.channels.stream()
        .sorted(
            Comparator.comparing((ChannelCounts channel) -> !isRanked(channel))
                .thenComparingDouble(channel -> -channel.allPerMinute())
                .thenComparing(channel -> !channel.wasSearched()))
        .forEach(channel -> row(channel, extras));
    out.add("</tbody></table></div>\n");
  }

  private record Column(
      String title, Predicate<ChannelCounts> searched, ToLongFunction<ChannelCounts> count) {}

  private List<Column> extraColumns() {
    List<Column> columns = new ArrayList<>();
    if (results.wasSearched(RateKind.RIPPLE)) {
      columns.add(
          new Column("HFOs on a spike", c -> c.wasSearched(RateKind.RIPPLE), c -> c.onSpikes));
    }
    if (results.wasSearched(RateKind.FAST_RIPPLE)) {
      columns.add(
          new Column(
              "HFOs in both bands", c -> c.wasSearched(RateKind.FAST_RIPPLE), c -> c.inBothBands));
    }
    if (!results.seizures.isEmpty()) {
      columns.add(new Column("Within seizures", ChannelCounts::wasSearched, c -> c.inSeizures));
    }
    columns.add(new Column("Likely artifacts", ChannelCounts::wasSearched, c -> c.artifacts));
    return columns;
  }

  private void row(ChannelCounts channel, List<Column> extras) {
    out.add(
        "<tr><th scope=\"row\">{}</th><td>{}</td>",
        channel.label,
        ReportText.usable(channel.countedSeconds));
    for (RateKind rateKind : RateKind.DRAWN) {
      if (channel.wasSearched(rateKind)) {
        long count = channel.count(rateKind);
        out.add(
            "<td class=\"first rate\">{}</td><td>{}</td><td>{}</td>",
            ReportText.rate(channel.perMinute(rateKind)),
            count,
            rank(channel, rateKind).stream().mapToObj(Integer::toString).findAny().orElse("–"));
      } else {
        out.add("<td colspan=\"3\" class=\"first none\">{}</td>", ReportText.NOT_SEARCHED);
      }
    }
    for (Column column : extras) {
      if (column.searched().test(channel)) {
        out.add("<td class=\"first\">{}</td>", column.count().applyAsLong(channel));
      } else {
        out.add("<td class=\"first none\">{}</td>", ReportText.NOT_SEARCHED);
      }
    }
    out.add("</tr>\n");
  }

  private OptionalInt rank(ChannelCounts channel, RateKind rateKind) {
    return rankings
        .computeIfAbsent(
            rateKind,
            unused ->
                new Ranking(
                    results.channels.stream().filter(each -> each.wasSearched(rateKind)).toList(),
                    each -> each.count(rateKind),
                    each -> each.countedSeconds))
        .of(channel.count(rateKind), channel.countedSeconds);
  }

  private boolean isRanked(ChannelCounts channel) {
    return RateKind.DRAWN.stream().anyMatch(rateKind -> rank(channel, rateKind).isPresent());
  }
}
