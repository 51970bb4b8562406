package dev.sharpwave.cli.internal.review;

import dev.sharpwave.batch.internal.BatchSearch;
import dev.sharpwave.batch.internal.DataSet;
import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.figure.SignalPages;
import dev.sharpwave.cli.internal.options.ConsoleHost;
import dev.sharpwave.cli.internal.options.InputOptions;
import dev.sharpwave.cli.internal.options.MonitorOptions;
import dev.sharpwave.cli.internal.options.SearchOptions;
import dev.sharpwave.cli.internal.viewer.http.Response;
import dev.sharpwave.cli.internal.viewer.http.Route;
import dev.sharpwave.cli.internal.viewer.reader.JournalIndex;
import dev.sharpwave.cli.internal.viewer.reader.Models;
import dev.sharpwave.cli.internal.viewer.reader.ReaderRoutes;
import dev.sharpwave.cli.internal.viewer.reader.RecordedBed;
import dev.sharpwave.cli.internal.viewer.reader.Review;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.io.internal.events.EventFormat;
import dev.sharpwave.model.Model;
import dev.sharpwave.text.internal.OptionValues;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Serves the viewer on recordings. */
@Command(
    name = "review",
    description = {
      "Check the events of a recording, a folder, a BIDS data set or a ward against the EEG, in a browser.",
      "It first searches any recording that has no table of events. Your verdicts go into NAME_review.tsv beside that table, for rates, report, evaluate and train --adapt. It runs until Ctrl-C."
    },
    footer = "%nExample: sharpwave review night.edf --montage longitudinal")
public final class ReviewCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = InputOptions.FORMATS + " It may also be a folder.")
  Path file = Path.of("");

  @Mixin SearchOptions options = new SearchOptions();
  @Mixin InputOptions input = new InputOptions();
  @Mixin MonitorOptions monitoring = new MonitorOptions();

  record State(List<String> recordings) {}

  private final Map<String, Map.Entry<Path, Path>> recordings = new LinkedHashMap<>();

  /** Only the two that were asked for last are open, so that a large data set fits in memory. */
  private final Map<String, ReaderRoutes.Subject> open = new LinkedHashMap<>(4, 1, true);

  @Override
  protected int run() throws IOException {
    ExecutorService pool = options.newPool();
    monitoring.turnOn();
    try {
      list();
      options.load();
      Map<String, Route> routes =
          new HashMap<>(ReaderRoutes.of(request -> subject(request.text("bed"), pool)));
      routes.put(
          "/page/state",
          Route.get(request -> Response.json(new State(List.copyOf(recordings.keySet())))));
      try (var server = Objects.requireNonNull(monitoring.open(console))) {
        subject(recordings.keySet().iterator().next(), pool);
        server.serve(routes);
        new CountDownLatch(1).await();
      }
    } catch (InterruptedException e) {
      console.note("Stopped.");
    } finally {
      pool.shutdownNow();
    }
    return DONE;
  }

  /** Finds each recording, and where a table of its events would go. */
  private void list() throws IOException {
    if (!DataSet.isFolderOfRecordings(file)) {
      Path whole = file.toAbsolutePath().normalize();
      OpenFile.open(whole, input.toReadOptions()).close();
      recordings.put(
          String.valueOf(whole.getFileName()), Map.entry(whole, DataSet.usualTable(whole)));
      return;
    }
    var data = new DataSet(file, null);
    data.unreadable().forEach(console::warn);
    for (Map.Entry<Path, Path> pair : data.outputs("_events.tsv").entrySet()) {
      if (!data.mayBeOtherText(pair.getKey()) || opens(pair.getKey())) {
        recordings.put(
            file.relativize(pair.getKey()).toString(), Map.entry(pair.getKey(), pair.getValue()));
      }
    }
    data.requireAny(recordings.size());
  }

  private boolean opens(Path text) {
    try {
      OpenFile.open(text, input.toReadOptions()).close();
      return true;
    } catch (IOException notARecording) {
      return false;
    }
  }

  private synchronized ReaderRoutes.Subject subject(String name, Executor pool) {
    Map.Entry<Path, Path> paths = recordings.get(name);
    if (paths == null) {
      throw new IllegalArgumentException("There is no such recording here.");
    }
    try {
      if (!open.containsKey(name)) {
        if (open.size() > 1) {
          Objects.requireNonNull(open.remove(open.keySet().iterator().next()))
              .review()
              .recorded
              .pages()
              .close();
        }
        open.put(name, subject(paths.getKey(), paths.getValue(), pool));
      }
      return Objects.requireNonNull(open.get(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private ReaderRoutes.Subject subject(Path recording, Path table, Executor pool)
      throws IOException {
    FileSearch.Settings settings = options.forFiles(input, false, pool);
    ReadOptions read = options.montage.applyTo(settings.read());
    Path journal = recording.resolve(RecordedBed.JOURNAL);
    if (Files.exists(journal)) {
      var index = new JournalIndex(journal);
      var models =
          new Models(
              recording,
              options.detector.files(),
              options.detector.method.mains,
              model ->
                  "These events were found live. Use the model on the bed's own screen, or give it to detect.");
      models.start(
          "Reading the journal…",
          () -> {
            index.catchUpWholly();
            return "";
          });
      return new ReaderRoutes.Subject(
          new Review(
              new RecordedBed(recording, index, new SignalPages(read, options.montage.builtIn()))),
          models);
    }
    List<String> recorded =
        ConsoleHost.recorded(givenOptions("--monitor", "--monitor-token-file", "--threads"));
    var detected =
        new DetectedFile(recording, table, recorded.isEmpty(), read, options.montage.builtIn());
    var models =
        new Models(
            Objects.requireNonNull(table.toAbsolutePath().getParent()),
            options.detector.files(),
            options.detector.method.mains,
            model -> {
              detected.detect(search(settings, recorded, detected.pages(), model), table);
              return "Found " + detected.count() + " events with " + model.getFileName() + ".";
            });
    models.start(
        "Detecting…",
        () -> {
          detected.load(
              new BatchSearch(settings, recorded, EventFormat.TSV, new ConsoleHost(console)));
          return "There are " + detected.count() + " events.";
        });
    return new ReaderRoutes.Subject(new Review(detected), models);
  }

  /** A search with another model, in the montage that the verdicts name. */
  private BatchSearch search(
      FileSearch.Settings settings, List<String> recorded, SignalPages pages, Path file)
      throws IOException {
    Model model = Model.load(file);
    List<String> words =
        new ArrayList<>(List.of(BatchSearch.option("--model", Files.readAllBytes(file))));
    recorded.stream().filter(word -> !word.startsWith("--model=")).forEach(words::add);
    Consumer<Detector.Builder> changed =
        settings.detector().andThen(builder -> builder.model(model));
    if (pages.searchedMontage() != options.montage.builtIn()) {
      words.add(
          BatchSearch.option("--montage", List.of(OptionValues.word(pages.searchedMontage()))));
      changed = changed.andThen(builder -> builder.montage(pages.searchedMontage()));
    }
    return new BatchSearch(
        new FileSearch.Settings(
            settings.read(), changed, false, settings.helpers(), settings.threads()),
        words,
        EventFormat.TSV,
        new ConsoleHost(console));
  }
}
