package dev.sharpwave.cli.internal.live;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.stream.Pipeline;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** What a live command alerts on, whom it tells, and what it keeps. */
final class BedsideOptions {

  @Option(
      names = "--record-limit",
      paramLabel = "SIZE",
      converter = Size.class,
      description =
          "Keep a bed's recording under this size, such as 50GB, by deleting its oldest files, and those with alerts last. By default nothing is deleted.")
  long recordingBytes = Long.MAX_VALUE;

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
      description =
          "Save the signal around each alert, and through each seizure, in FOLDER as EDF.")
  @Nullable Path clips;

  @Option(
      names = "--clip-seconds",
      paramLabel = "N",
      description = "How much signal to save before and after an alert. Default: 20.")
  Duration clipSide = Duration.ofSeconds(20);

  static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      Matcher parts = Pattern.compile("(?i)(\\d{1,9}(?:\\.\\d+)?) *([kMGT])(i?)B?").matcher(text);
      if (!parts.matches()) {
        throw new TypeConversionException(Text.quote(text) + " is not a size such as 500MB or 2TB");
      }
      int power = 1 + "KMGT".indexOf(parts.group(2).toUpperCase(Locale.ROOT));
      return (long)
          (Double.parseDouble(parts.group(1))
              * Math.pow(parts.group(3).isEmpty() ? 1000 : 1024, power));
    }
  }

  void applyTo(Pipeline.Builder builder, Bed.Places places) throws IOException {
    try {
      for (String address : webhooks) {
        builder.webhook(new URI(address));
      }
      Optional.ofNullable(places.clips()).ifPresent(folder -> builder.clips(folder, clipSide));
      Optional.ofNullable(places.recording())
          .ifPresent(folder -> builder.record(folder, recordingBytes));
    } catch (URISyntaxException e) {
      throw new UsageException("the webhook's address is not a URL: " + e.getReason());
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
    if (rules != null) {
      AlertRule.read(rules).forEach(builder::alert);
    }
    Optional.ofNullable(places.journal()).ifPresent(builder::journal);
  }

  void started(Pipeline pipeline) {
    for (Alert alert : pipeline.alerts()) {
      if (acknowledgeEarlier && alert.fromEarlierRun()) {
        pipeline.acknowledge(alert.id(), "--acknowledge-earlier");
      }
    }
  }
}
