package dev.sharpwave.cli;

import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "info",
    description = "Describe a recording: its channels and annotations.",
    footer = {"", "Example: sharpwave info night.edf --json --stats"})
final class InfoCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "FILE", description = InputOptions.FORMATS)
  Path file = Path.of("");

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Option(
      names = "--stats",
      description = "Read every sample, for each channel's mean and root mean square.")
  boolean stats;

  @Mixin InputOptions input = new InputOptions();

  InfoCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    try (OpenFile opened = OpenFile.open(file, input.toReadOptions().withEveryChannel())) {
      List<Annotation> annotations = opened.annotations();
      List<ChannelMoments> moments = new ArrayList<>();
      for (int part = 0; stats && part < opened.parts().size(); part++) {
        moments.add(ChannelMoments.of(opened.parts().get(part), console));
      }
      opened.warnings().forEach(console::warn);
      double seconds =
          opened.parts().stream()
              .mapToDouble(part -> part.frameCount() / part.signal().sampleRateHz())
              .max()
              .orElse(0);
      if (json) {
        printJson(opened, seconds, moments, annotations);
      } else {
        printText(opened, seconds, moments, annotations);
      }
    }
    return Sharpwave.DONE;
  }

  private void printJson(
      OpenFile opened, double seconds, List<ChannelMoments> moments, List<Annotation> annotations) {
    List<Json> channels = new ArrayList<>();
    for (OpenFile.Entry entry : opened.entries()) {
      Json channel =
          new Json()
              .with("label", entry.label())
              .with("rate_hz", rateHz(opened, entry))
              .with("samples", entry.samples())
              .with("unit", entry.unit());
      if (stats) {
        ChannelMoments part = moments.get(entry.part());
        channel.with("mean_uv", part.mean(entry.index())).with("rms_uv", part.rms(entry.index()));
      }
      channels.add(channel);
    }
    String head =
        new Json()
            .with("format", opened.format())
            .with("duration", seconds)
            .with("warnings", opened.warnings())
            .toLine();
    console.result(head.substring(0, head.length() - 1) + ",");
    printList("channels", channels, channel -> channel, ",");
    printList(
        "annotations",
        annotations,
        note ->
            new Json()
                .with("onset", note.onsetSeconds())
                .with("duration", note.durationSeconds())
                .with("text", note.text()),
        "}");
  }

  /**
   * An item a line, since the most annotations that a file may have are too much for one string.
   */
  private <T> void printList(String name, List<T> items, Function<T, Json> toJson, String after) {
    console.result('"' + name + "\":[");
    for (int i = 0; i < items.size(); i++) {
      console.result(
          "  " + toJson.apply(items.get(i)).toLine() + (i + 1 < items.size() ? "," : ""));
    }
    console.result("]" + after);
  }

  private void printText(
      OpenFile opened, double seconds, List<ChannelMoments> moments, List<Annotation> annotations) {
    line(
        "%s, %.3f s, %d channels, %d annotations",
        opened.format(), seconds, opened.entries().size(), annotations.size());
    line("");
    line(
        "%-20s %10s %12s %-8s%s",
        "channel", "rate, Hz", "samples", "unit", stats ? "         mean          rms" : "");
    for (OpenFile.Entry entry : opened.entries()) {
      String figures =
          stats
              ? String.format(
                  Locale.ROOT,
                  " %12.3f %12.3f",
                  moments.get(entry.part()).mean(entry.index()),
                  moments.get(entry.part()).rms(entry.index()))
              : "";
      line(
          "%-20s %10s %12d %-8s%s",
          entry.label(),
          Text.plain(Json.rounded(rateHz(opened, entry))),
          entry.samples(),
          entry.unit(),
          figures);
    }
    if (!annotations.isEmpty()) {
      line("");
      line("%12s %12s  %s", "onset, s", "duration, s", "annotation");
      annotations.forEach(
          note ->
              line("%12.3f %12.3f  %s", note.onsetSeconds(), note.durationSeconds(), note.text()));
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // Its annotation is not on the class path.
  private void line(String format, Object... values) {
    console.result(Console.printable(String.format(Locale.ROOT, format, values)).stripTrailing());
  }

  private static double rateHz(OpenFile opened, OpenFile.Entry entry) {
    return opened.parts().get(entry.part()).signal().sampleRateHz();
  }
}
