package dev.sharpwave.cli;

import dev.sharpwave.batch.internal.DataSet;
import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.batch.internal.KeptWarnings;
import dev.sharpwave.batch.internal.Sidecar;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.internal.OpenFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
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
    name = "detect",
    description = {
      "Find the events in a recording, or in every recording of a folder or a BIDS data set.",
      "Prints a tab-separated table, sorted by onset, with times in seconds."
    },
    footer = {"", "Example: sharpwave detect night.edf --montage bipolar --out night_events.tsv"})
final class DetectCommand implements Callable<Integer> {
  private static final Set<String> CHANGING_NO_EVENT = Set.of("--out", "--force", "--threads");

  private final Console console;

  @Spec CommandSpec command = CommandSpec.create();

  @Parameters(paramLabel = "FILE", description = InputOptions.FORMATS + " Or a folder.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--out"},
      paramLabel = "PATH",
      description =
          "Write to this file. For a folder, into this one; by default its derivatives/sharpwave.")
  @Nullable Path out;

  @Option(
      names = "--format",
      paramLabel = "F",
      converter = Values.FormatWord.class,
      description =
          "tsv (BIDS), jsonl, mne (.txt), edf (EDF+ annotations) or szcore (seizures only). Default: by --out's extension, or tsv.")
  @Nullable EventFormat format;

  @Option(
      names = "--force",
      description = "Replace files that exist, and search finished recordings again.")
  boolean force;

  @Mixin DetectorOptions options = new DetectorOptions();
  @Mixin InputOptions input = new InputOptions();

  DetectCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    // A pool starts no thread until it is given work, which with one thread it never is.
    ExecutorService helpers = Executors.newFixedThreadPool(Math.max(1, options.threads - 1));
    try {
      return new Job(helpers).run();
    } finally {
      helpers.shutdownNow();
    }
  }

  /** The options that shape the output, in a fixed order. */
  private String settings() throws IOException {
    List<String> words = new ArrayList<>();
    for (OptionSpec option : command.options()) {
      if (!CHANGING_NO_EVENT.contains(option.longestName())
          && command.commandLine().getParseResult().hasMatchedOption(option)) {
        words.add(
            option.getValue() instanceof Path model
                ? Sidecar.setting(option.longestName(), Files.readAllBytes(model))
                : Sidecar.setting(option.longestName(), option.originalStringValues()));
      }
    }
    return String.join(" ", words);
  }

  private final class Job {
    private final Executor helpers;
    private final Consumer<Detector.Builder> detector;
    private final boolean batch = Files.isDirectory(file);
    private final EventFormat chosen =
        Optional.ofNullable(format)
            .or(() -> out == null || batch ? Optional.empty() : EventFormat.of(out))
            .orElse(EventFormat.TSV);

    private final Sidecar sidecar;

    Job(Executor helpers) throws IOException {
      this.helpers = helpers;
      detector =
          options
              .load(!input.channels.wanted.isEmpty())
              .andThen(
                  builder -> {
                    if (chosen == EventFormat.SZCORE) {
                      builder.detect(EventKind.SEIZURE);
                    }
                  });
      sidecar = new Sidecar(new LocalJsonFiles(), batch || out != null ? settings() : "");
    }

    int run() throws IOException, InterruptedException {
      if (batch) {
        return new Batch(console, sidecar, force, this::write)
            .run(file, out == null ? DataSet.defaultOut(file) : out, chosen);
      } else if (out != null) {
        write(file, out);
      } else if (chosen == EventFormat.EDF) {
        throw new ParameterException(
            command.commandLine(), "--format edf is not text, so it needs --out");
      } else {
        print();
      }
      return Sharpwave.DONE;
    }

    private void print() throws IOException, InterruptedException {
      try (OpenFile opened = open(file)) {
        FileSearch search =
            new FileSearch(opened, detector, helpers, options.threads, console::warn);
        EventLines lines = new EventLines(chosen, search.seconds(), console::result);
        search(search, lines);
        lines.finish();
      }
    }

    private void write(Path recording, Path table) throws IOException, InterruptedException {
      boolean withSidecar = batch || chosen == EventFormat.TSV;
      try (OpenFile opened = open(recording)) {
        List<Path> inputs = new ArrayList<>(opened.paths());
        Optional.ofNullable(options.judging.modelFile).ifPresent(inputs::add);
        if (batch) {
          Files.createDirectories(Objects.requireNonNull(table.toAbsolutePath().getParent()));
        } else if (withSidecar && Sidecar.beside(table).equals(table)) {
          throw new IOException(
              table
                  + " is the name of a table's sidecar; end it in .tsv, or in .jsonl for JSON Lines");
        }
        OutputFile.check(table, force || batch, inputs);
        if (withSidecar) {
          OutputFile.check(Sidecar.beside(table), force || sidecar.isOurs(table), inputs);
        }
        var warnings = new KeptWarnings();
        FileSearch search =
            new FileSearch(
                opened, detector, helpers, options.threads, warnings.andThen(console::warn));
        try (EventFile events = new EventFile(table, chosen, search.seconds())) {
          search(search, events);
          if (withSidecar) {
            sidecar.write(table, recording, warnings);
          }
          events.commit();
        }
      }
    }

    private void search(FileSearch search, Consumer<Event> events)
        throws IOException, InterruptedException {
      WatchedSearch.run(search, console, events);
      if (chosen == EventFormat.SZCORE
          || options.judging.method.kinds.equals(List.of(EventKind.SEIZURE))) {
        search.requireSeizuresJudged();
      }
    }

    private OpenFile open(Path recording) throws IOException {
      ReadOptions read = input.toReadOptions();
      return OpenFile.open(recording, options.allChannels ? read.withEveryChannel() : read);
    }
  }
}
