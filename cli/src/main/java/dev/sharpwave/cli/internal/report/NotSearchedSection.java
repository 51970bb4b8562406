package dev.sharpwave.cli.internal.report;

import dev.sharpwave.batch.internal.RateKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.signal.internal.ChannelLabels;
import java.util.List;
import java.util.stream.Collectors;

/** The list of what could not be seen. */
final class NotSearchedSection {
  private NotSearchedSection() {}

  static void write(SearchResults results, Warnings warnings, Html out) {
    out.add("<ul>\n");
    for (RateKind rateKind : RateKind.DRAWN) {
      List<String> missed =
          results.channels.stream()
              .filter(c -> !c.wasSearched(rateKind))
              .map(c -> c.label)
              .toList();
      if (!missed.isEmpty()) {
        out.add(
            "<li><b>{} were not searched</b> on {}.</li>\n",
            ReportText.plural(rateKind.label()),
            missed.size() == results.channels.size() ? "any channel" : ChannelLabels.some(missed));
      }
    }
    out.add(
        results.seizuresSearched
            ? "<li>The first 2 s only set the baselines, and seizures are sought from 12 s on.</li>\n"
            : "<li><b>Seizures were not searched.</b></li>\n<li>The first 2 s only set the baselines.</li>\n");
    if (results.channels.size() < 4 && !results.rateKinds().isEmpty()) {
      out.add(
          "<li>With fewer than four channels, there is little by which to tell an artifact.</li>\n");
    }
    results
        .bad
        .summary(results.bins.totalSeconds())
        .ifPresent(summary -> out.add("<li>{} of the rates.</li>\n", summary));
    if (results.gaps > 0) {
      out.add(
          "<li>{} of {} in all. A very short gap is bridged. Searching resumes {} s after any other, or {} s after a long one.</li>\n",
          ReportText.count(results.gaps, "gap"),
          ReportText.length(results.gapSeconds),
          LaneHealth.SETTLE_SECONDS,
          LaneHealth.WARM_UP_SECONDS);
    }
    for (ChannelCounts channel : results.channels) {
      if (!channel.faults.seconds.isEmpty()) {
        out.add(
            "<li><b>{}</b> lost {}.</li>\n",
            channel.label,
            channel.faults.seconds.entrySet().stream()
                .map(lost -> ReportText.length(lost.getValue()) + " to " + cause(lost.getKey()))
                .collect(Collectors.joining(" and ")));
      }
    }
    out.add("</ul>\n");
    if (!warnings.kept.isEmpty()) {
      out.add("<h3>Warnings</h3>\n<ul class=\"note\">\n");
      warnings.kept.forEach(warning -> out.add("<li>{}</li>\n", warning));
      if (warnings.dropped > 0) {
        out.add("<li>and {} more, which the command printed</li>\n", warnings.dropped);
      }
      out.add("</ul>\n");
    }
  }

  private static String cause(Status.Kind fault) {
    return switch (fault) {
      case CHANNEL_FLAT -> "a flat signal";
      case CHANNEL_SATURATED -> "saturation";
      case CHANNEL_MAINS -> "mains hum";
      default -> "invalid samples";
    };
  }
}
