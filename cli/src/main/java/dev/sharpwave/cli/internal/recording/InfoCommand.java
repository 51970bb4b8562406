package dev.sharpwave.cli.internal.recording;

import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.options.InputOptions;
import dev.sharpwave.cli.internal.options.SearchOptions;
import dev.sharpwave.cli.internal.output.Numbers;
import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.text.internal.JsonObject;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Describes a recording.
 *
 * <p>Counts of samples leave gaps out. The mean and the root mean square leave invalid samples out
 * too, and are in the channel's own unit if that is no voltage.
 */
@Command(
    name = "info",
    description =
        "List a recording's channels and annotations, and say which channels detect would search.",
    footer = "%nExample: sharpwave info night.edf --json --stats")
public final class InfoCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = InputOptions.FORMATS)
  Path file = Path.of("");

  @Option(names = "--json", description = "Print one JSON object instead of text.")
  boolean json;

  @Option(
      names = "--stats",
      description = "Read every sample, and add each channel's mean and root mean square.")
  boolean stats;

  @Mixin SearchOptions options = new SearchOptions();
  @Mixin InputOptions input = new InputOptions();

  private List<String> searched = List.of();
  private final List<ChannelMoments> moments = new ArrayList<>();

  @Override
  protected int run() throws IOException {
    try (OpenFile opened = OpenFile.open(file, input.toReadOptions().withEveryChannel())) {
      List<Annotation> annotations = opened.annotations();
      double seconds = 0;
      for (Recording part : opened.parts()) {
        seconds = Math.max(seconds, part.frameCount() / part.signal().sampleRateHz());
        if (stats) {
          moments.add(ChannelMoments.of(part, console));
        }
      }
      opened.warnings().forEach(console::warn);
      searched = searched();
      if (json) {
        printJson(opened, seconds, annotations);
      } else {
        printText(opened, seconds, annotations);
      }
    }
    return DONE;
  }

  /** The labels that detect would search, found by building its detectors. */
  private List<String> searched() throws IOException {
    FileSearch.Settings settings = options.forFiles(input, false, Runnable::run);
    try (OpenFile opened = settings.open(file)) {
      return new FileSearch(opened, settings, warning -> {})
          .parts().stream()
              .peek(part -> part.derivation().warnings().forEach(console::warn))
              .flatMap(part -> part.channels().labels().stream())
              .toList();
    } catch (IOException e) {
      console.warn("nothing would be searched: " + e.getMessage());
      return List.of();
    }
  }

  private void printJson(OpenFile opened, double seconds, List<Annotation> annotations) {
    String head =
        new JsonObject()
            .with("format", opened.format())
            .with("duration", seconds)
            .with("warnings", opened.warnings())
            .with("searched", searched)
            .toLine();
    console.result(head.substring(0, head.length() - 1) + ",");
    printList("channels", opened.entries(), this::channelJson, ",");
    printList("annotations", annotations, InfoCommand::annotationJson, "}");
  }

  private JsonObject channelJson(OpenFile.Entry entry) {
    var channel =
        new JsonObject()
            .with("label", entry.label())
            .with("rate_hz", entry.rateHz())
            .with("samples", entry.samples())
            .with("unit", entry.unit())
            .with("role", entry.role().name())
            .with("reason", entry.role().reason());
    return stats ? channel.with("mean_uv", mean(entry)).with("rms_uv", rms(entry)) : channel;
  }

  private static JsonObject annotationJson(Annotation note) {
    return new JsonObject()
        .with("onset", note.onsetSeconds())
        .with("duration", note.durationSeconds())
        .with("text", note.text());
  }

  /** Prints an item on each line, since a file's annotations may be too many for one string. */
  private <T> void printList(
      String name, List<T> items, Function<T, JsonObject> toJson, String end) {
    console.result('"' + name + "\":[");
    for (int i = 0; i < items.size(); i++) {
      String comma = i + 1 < items.size() ? "," : "";
      console.result("  " + toJson.apply(items.get(i)).toLine() + comma);
    }
    console.result("]" + end);
  }

  private void printText(OpenFile opened, double seconds, List<Annotation> annotations) {
    line(
        "%s, %.3f s, %d channels, %d annotations",
        opened.format(), seconds, opened.entries().size(), annotations.size());
    line("");
    String layout = "%-20s %10s %12s %-8s " + (stats ? "%12s %12s  " : "%s%s") + "%-8s %s";
    line(
        layout,
        "channel",
        "rate, Hz",
        "samples",
        "unit",
        stats ? "mean" : "",
        stats ? "rms" : "",
        "role",
        "reason");
    for (OpenFile.Entry entry : opened.entries()) {
      String mean = stats ? String.format(Locale.ROOT, "%.3f", mean(entry)) : "";
      String rms = stats ? String.format(Locale.ROOT, "%.3f", rms(entry)) : "";
      line(
          layout,
          entry.label(),
          Numbers.plain(entry.rateHz()),
          entry.samples(),
          entry.unit(),
          mean,
          rms,
          entry.role().name(),
          entry.role().reason());
    }
    line("");
    line("detect would search %d channels: %s", searched.size(), ChannelLabels.some(searched));
    if (!annotations.isEmpty()) {
      line("");
      line("%12s %12s  %s", "onset, s", "duration, s", "annotation");
      for (Annotation note : annotations) {
        line("%12.3f %12.3f  %s", note.onsetSeconds(), note.durationSeconds(), note.text());
      }
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // Its annotation is not on the class path.
  private void line(String format, Object... values) {
    console.result(Text.printable(String.format(Locale.ROOT, format, values)).stripTrailing());
  }

  private double mean(OpenFile.Entry entry) {
    return moments.get(entry.part()).mean(entry.index());
  }

  private double rms(OpenFile.Entry entry) {
    return moments.get(entry.part()).rms(entry.index());
  }
}
