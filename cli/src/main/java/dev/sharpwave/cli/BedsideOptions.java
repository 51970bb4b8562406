package dev.sharpwave.cli;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.stream.Pipeline;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What a live command alerts on, whom it tells, and what it keeps. */
final class BedsideOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command = CommandSpec.create();

  @Option(
      names = "--journal",
      paramLabel = "FILE",
      description =
          "Append events, alerts and outages to FILE as JSON Lines, and raise again the alerts in it that nobody acknowledged.")
  @Nullable Path journal;

  @Option(
      names = "--acknowledge-earlier",
      description = "Acknowledge the alerts that earlier runs left raised in the journal.")
  boolean acknowledgeEarlier;

  @Option(
      names = "--alerts",
      paramLabel = "FILE",
      description = "Alert rules, beside those for seizures, loss of signal, overload and storage.")
  @Nullable Path rules;

  @Option(
      names = "--webhook",
      paramLabel = "URL",
      description = "Post each alert to URL as JSON. May be repeated.")
  List<String> webhooks = new ArrayList<>();

  @Option(
      names = "--clips",
      paramLabel = "FOLDER",
      description = "Keep the signal around each alert in FOLDER, as EDF.")
  @Nullable Path clips;

  @Option(
      names = "--clip-seconds",
      paramLabel = "N",
      converter = Values.Seconds.class,
      description = "How much to keep on each side of an alert. Default: 20.")
  Duration clipSide = Duration.ofSeconds(20);

  void applyTo(Pipeline.Builder builder) throws IOException {
    if (acknowledgeEarlier && journal == null) {
      throw new ParameterException(command.commandLine(), "--acknowledge-earlier needs --journal");
    }
    try {
      for (String address : webhooks) {
        builder.webhook(new URI(address));
      }
      if (clips != null) {
        builder.clips(clips, clipSide);
      }
    } catch (URISyntaxException e) {
      throw new ParameterException(
          command.commandLine(), "the webhook's address is not a URL: " + e.getReason(), e);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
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
