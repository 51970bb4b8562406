package dev.sharpwave.cli;

import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.cli.internal.report.Findings;
import dev.sharpwave.cli.internal.report.Gallery;
import dev.sharpwave.cli.internal.report.Page;
import dev.sharpwave.cli.internal.report.SearchedPart;
import dev.sharpwave.cli.internal.report.Warnings;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.OpenFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = {
      "Write an HTML page of a recording: channels ranked by rate, a timeline, and pictures of events.",
      "It finds the same events as detect, and prints the page's path."
    },
    footer = {"", "Example: sharpwave report night.edf --montage bipolar --out night.html"})
final class ReportCommand implements Callable<Integer> {
  private static final int MOST_PICTURES = 500;
  private static final Set<String> SHAPING_NO_RATE =
      Set.of("--output", "--force", "--threads", "--gallery", "--no-annotations");

  private final Console console;

  @Spec CommandSpec command = CommandSpec.create();

  @Parameters(paramLabel = "FILE", description = InputOptions.FORMATS)
  Path file = Path.of("");

  @Option(
      names = {"-o", "--out", "--output"},
      paramLabel = "PATH",
      description = "Write to this file. Default: NAME_report.html in the current folder.")
  @Nullable Path out;

  @Option(names = "--force", description = "Replace a page that exists.")
  boolean force;

  @Option(
      names = "--gallery",
      paramLabel = "N",
      description = "Draw N events, from 0 to " + MOST_PICTURES + ". Default: ${DEFAULT-VALUE}.")
  int pictures = 36;

  @Option(
      names = "--no-annotations",
      description = "Leave out the recording's annotations, whose text may name people.")
  boolean noAnnotations;

  @Mixin DetectorOptions options = new DetectorOptions();
  @Mixin InputOptions input = new InputOptions();

  ReportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (pictures < 0 || pictures > MOST_PICTURES) {
      throw new ParameterException(
          command.commandLine(),
          "--gallery is " + pictures + "; it must be from 0 to " + MOST_PICTURES);
    }
    Consumer<Detector.Builder> detector = options.load(!input.channels.wanted.isEmpty());
    String name = String.valueOf(file.getFileName());
    Path page = out == null ? defaultPage(name) : out;
    var warnings = new Warnings();
    Consumer<String> warn = ((Consumer<String>) console::warn).andThen(warnings::add);
    Findings findings;
    List<Annotation> annotations;
    try (OpenFile opened = open()) {
      List<Path> inputs = new ArrayList<>(opened.paths());
      Optional.ofNullable(options.judging.modelFile).ifPresent(inputs::add);
      OutputFile.check(page, force, inputs);
      // Before the search, which passes on the warnings that reading them may add.
      annotations = noAnnotations ? List.of() : annotations(opened, warn);
      findings = search(opened, detector, warn);
    }
    // Which events to draw is known only at the end, so their samples take a second reading.
    try (OpenFile opened = open()) {
      Gallery gallery = Gallery.draw(findings, pictures, opened);
      String html = new Page(name, settings(), findings, warnings, annotations, gallery).toHtml();
      OutputFile.write(page, html.getBytes(StandardCharsets.UTF_8));
    }
    console.result(Console.printable(page.toString()));
    return Sharpwave.DONE;
  }

  static Path defaultPage(String recordingName) {
    return Path.of(recordingName.replaceFirst("(?<=.)\\.[^.]*$", "") + "_report.html");
  }

  private OpenFile open() throws IOException {
    ReadOptions read = input.toReadOptions();
    return OpenFile.open(file, options.allChannels ? read.withEveryChannel() : read);
  }

  /** Broken annotations do not stop {@code detect}, so they do not stop a report. */
  private List<Annotation> annotations(OpenFile opened, Consumer<String> warn) {
    try {
      return opened.annotations();
    } catch (IOException e) {
      // The cause names a path, so it stays off the page.
      console.warn(String.valueOf(e.getMessage()));
      warn.accept("the annotations could not be read, and are left out");
      return List.of();
    }
  }

  private Findings search(
      OpenFile opened, Consumer<Detector.Builder> settings, Consumer<String> warn)
      throws IOException, InterruptedException {
    ExecutorService helpers = Executors.newFixedThreadPool(Math.max(1, options.threads - 1));
    try {
      var search = new FileSearch(opened, settings, helpers, options.threads, warn);
      List<SearchedPart> parts = new ArrayList<>();
      double seconds = 0;
      for (var entry : search.detectors().entrySet()) {
        Recording recording = opened.parts().get(entry.getKey());
        parts.add(
            new SearchedPart(
                entry.getKey(), search.montageOf(entry.getKey()), entry.getValue().kinds()));
        seconds = Math.max(seconds, seconds(recording));
      }
      var findings = new Findings(parts, seconds);
      search.onStatus(findings::add);
      WatchedSearch.run(search, console, findings::add);
      parts.forEach(
          part -> findings.finish(part.index(), seconds(opened.parts().get(part.index()))));
      return findings;
    } finally {
      helpers.shutdownNow();
    }
  }

  private static double seconds(Recording recording) {
    return recording.frameCount() / recording.signal().sampleRateHz();
  }

  private Map<String, String> settings() {
    List<String> given = new ArrayList<>();
    for (OptionSpec option : command.options()) {
      if (!SHAPING_NO_RATE.contains(option.longestName())
          && command.commandLine().getParseResult().hasMatchedOption(option)) {
        given.add(option.longestName());
        if (option.getValue() instanceof Path path) {
          given.add(String.valueOf(path.getFileName()));
        } else if (option.arity().max() > 0) {
          given.add(String.join(",", option.originalStringValues()));
        }
      }
    }
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("Program", "Sharpwave " + Sharpwave.version());
    settings.put(
        "Montage", options.montage.montage.name().toLowerCase(Locale.ROOT).replace('_', ' '));
    settings.put("Sensitivity", Figures.plain(options.judging.sensitivity));
    settings.put("Options", given.isEmpty() ? "the defaults" : String.join(" ", given));
    return settings;
  }
}
