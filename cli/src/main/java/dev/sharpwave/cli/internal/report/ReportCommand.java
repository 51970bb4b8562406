package dev.sharpwave.cli.internal.report;

import dev.sharpwave.batch.internal.BadSpans;
import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.batch.internal.FileSearch.SearchedPart;
import dev.sharpwave.batch.internal.VerdictTally;
import dev.sharpwave.cli.internal.command.Range;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.figure.SignalPages;
import dev.sharpwave.cli.internal.options.FileOption;
import dev.sharpwave.cli.internal.options.InputOptions;
import dev.sharpwave.cli.internal.options.SearchOptions;
import dev.sharpwave.cli.internal.output.Numbers;
import dev.sharpwave.cli.internal.output.Progress;
import dev.sharpwave.file.internal.OutputFile;
import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the report of a recording. */
@Command(
    name = "report",
    description = {
      "Write an HTML page on a recording's events.",
      "The page ranks the channels by rate, and has a timeline and pictures of events. The events are the same as detect's. It prints the page's path."
    },
    footer = "%nExample: sharpwave report night.edf --montage bipolar --out night.html")
public final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = InputOptions.FORMATS)
  Path file = Path.of("");

  @Option(
      names = {"-o", "--out", "--output"},
      paramLabel = "PATH",
      description = "Write to this file. Default: NAME_report.html in the current folder.")
  @Nullable Path out;

  @Option(names = "--force", description = "Replace the page if it exists.")
  boolean force;

  @Option(names = "--gallery", paramLabel = "N", description = "Draw N of the events. Default: 36.")
  @Range(min = 0, max = 500)
  int pictures = 36;

  @Option(
      names = "--no-annotations",
      description = "Leave out the recording's annotations, whose text may name people.")
  boolean noAnnotations;

  @Option(
      names = "--time-of-day",
      description =
          "Give times of day, from the start in the recording's header. They may identify the patient.")
  boolean timeOfDay;

  @Mixin SearchOptions options = new SearchOptions();
  @Mixin InputOptions input = new InputOptions();

  private final Warnings warnings = new Warnings();

  @Override
  protected int run() throws IOException, InterruptedException {
    Path page = out == null ? defaultPage(file) : out;
    ExecutorService pool = options.newPool();
    try {
      write(page, options.forFiles(input, false, pool));
    } finally {
      pool.shutdownNow();
    }
    console.result(Text.printable(page.toString()));
    return DONE;
  }

  static Path defaultPage(Path recording) {
    return Path.of(Siblings.stem(recording) + "_report.html");
  }

  private void write(Path page, FileSearch.Settings settings)
      throws IOException, InterruptedException {
    SearchResults results;
    List<Annotation> annotations;
    try (OpenFile opened = settings.open(file)) {
      OutputFile.refuseInput(page, options.detector.files());
      OutputFile.check(page, force, opened.paths());
      // Before the search, which passes on the warnings that reading them may add.
      annotations = noAnnotations ? List.of() : annotations(opened);
      results = search(opened, settings.read(), new FileSearch(opened, settings, this::warn));
    }
    // Which events to draw is known only at the end, so their samples take a second reading.
    try (OpenFile opened = settings.open(file);
        var pages =
            new SignalPages(options.montage.applyTo(settings.read()), options.montage.builtIn())) {
      Gallery gallery = Gallery.draw(results, pictures, opened.parts(), pages, file);
      String name = String.valueOf(file.getFileName());
      var report = new ReportPage(name, settings(), results, warnings, annotations, gallery);
      OutputFile.write(page, report.toHtml().getBytes(StandardCharsets.UTF_8));
    }
  }

  private void warn(String warning) {
    console.warn(warning);
    warnings.add(warning);
  }

  /** Broken annotations do not stop {@code detect}, so they do not stop a report. */
  private List<Annotation> annotations(OpenFile opened) {
    try {
      return opened.annotations();
    } catch (IOException e) {
      // The cause names a path, so it stays off the page.
      console.warn(String.valueOf(e.getMessage()));
      warn("the annotations could not be read, and are left out");
      return List.of();
    }
  }

  private SearchResults search(OpenFile opened, ReadOptions read, FileSearch search)
      throws IOException, InterruptedException {
    double longest =
        search.parts().stream().mapToDouble(part -> seconds(opened, part)).reduce(0, Math::max);
    var results = new SearchResults(search.parts(), longest);
    results.searchedForSeizures = search.searchedForSeizures;
    results.verdicts =
        new VerdictTally(
            Verdicts.of(file),
            results.channels.stream().map(channel -> channel.label).toList(),
            longest);
    results.inSeizures = results.verdicts.seizures();
    // Such a warning names a path, so it stays off the page.
    results.bad = BadSpans.of(file, read, List.of(), console::warn);
    if (timeOfDay) {
      results.start =
          opened
              .start()
              .orElseThrow(
                  () ->
                      new IOException(
                          file
                              + ": --time-of-day needs the recording's start, which only EDF and BDF files give"));
    }
    search.onStatus(results::add);
    try (var progress = new Progress(console, "Searching")) {
      search.run(progress, results::add);
    }
    results.addReadersOwn();
    search.parts().forEach(part -> results.finish(part.index(), seconds(opened, part)));
    return results;
  }

  private static double seconds(OpenFile opened, SearchedPart part) {
    return opened.parts().get(part.index()).frameCount() / part.channels().sampleRateHz();
  }

  private Map<String, String> settings() {
    List<String> given = new ArrayList<>();
    for (OptionSpec option :
        givenOptions(
            "--output", "--force", "--threads", "--gallery", "--no-annotations", "--time-of-day")) {
      given.add(option.longestName());
      if (option.getValue() instanceof Path path) {
        given.add(String.valueOf(path.getFileName()));
      } else if (option.getValue() instanceof FileOption value && value.content().isPresent()) {
        given.add(String.valueOf(Path.of(option.originalStringValues().get(0)).getFileName()));
      } else if (option.arity().max() > 0) {
        given.add(String.join(",", option.originalStringValues()));
      }
    }
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("Program", "Sharpwave " + version());
    settings.put("Montage", options.montage.name());
    settings.put("Sensitivity", Numbers.plain(options.detector.sensitivity));
    settings.put("Options", given.isEmpty() ? "the defaults" : String.join(" ", given));
    return settings;
  }
}
