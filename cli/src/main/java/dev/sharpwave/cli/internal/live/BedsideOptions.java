package dev.sharpwave.cli.internal.live;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.stream.Pipeline;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a live command alerts on, whom it tells, and what it keeps. */
final class BedsideOptions {

  @Option(
      names = "--journal",
      paramLabel = "FILE",
      description =
          "Append events, alerts and outages to FILE as JSON Lines. Alerts in it that nobody acknowledged are raised again.")
  @Nullable Path journal;

  @Option(
      names = "--acknowledge-earlier",
      description = "Acknowledge the alerts that earlier runs left raised in the journal.")
  boolean acknowledgeEarlier;

  @Option(
      names = "--alerts",
      paramLabel = "FILE",
      description =
          "Read more alert rules from FILE. Seizures, a lost signal, overload and storage faults always alert.")
  @Nullable Path rules;

  @Option(
      names = "--webhook",
      paramLabel = "URL",
      description = "Post each alert to URL as JSON. May be repeated.")
  List<String> webhooks = new ArrayList<>();

  @Option(
      names = "--clips",
      paramLabel = "FOLDER",
      description = "Save the signal around each alert in FOLDER, as EDF.")
  @Nullable Path clips;

  @Option(
      names = "--clip-seconds",
      paramLabel = "N",
      description = "How much signal to save before and after an alert. Default: 20.")
  Duration clipSide = Duration.ofSeconds(20);

  void applyTo(Pipeline.Builder builder) throws IOException {
    if (acknowledgeEarlier && journal == null) {
      throw new UsageException("--acknowledge-earlier needs --journal");
    }
    try {
      for (String address : webhooks) {
        builder.webhook(new URI(address));
      }
      if (clips != null) {
        builder.clips(clips, clipSide);
      }
    } catch (URISyntaxException e) {
      throw new UsageException("the webhook's address is not a URL: " + e.getReason());
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
    if (rules != null) {
      AlertRule.read(rules).forEach(builder::alert);
    }
    if (journal != null) {
      builder.journal(journal);
    }
  }

  void started(Pipeline pipeline) {
    for (Alert alert : pipeline.alerts()) {
      if (acknowledgeEarlier && alert.fromEarlierRun()) {
        pipeline.acknowledge(alert.id(), "--acknowledge-earlier");
      }
    }
  }
}
