package dev.sharpwave.cli.internal.recording;

import dev.sharpwave.batch.internal.BatchSearch;
import dev.sharpwave.batch.internal.DataSet;
import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.cli.internal.options.ConsoleHost;
import dev.sharpwave.cli.internal.options.InputOptions;
import dev.sharpwave.cli.internal.options.SearchOptions;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.internal.events.EventFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds the events in a recording or a folder. */
@Command(
    name = "detect",
    description = {
      "Find the events in a recording, or in every recording of a folder or a BIDS data set.",
      "It prints a tab-separated table, sorted by onset, with times in seconds."
    },
    footer = "%nExample: sharpwave detect night.edf --montage bipolar --out night_events.tsv")
public final class DetectCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description =
          InputOptions.FORMATS
              + " It may also be a folder. That of one bed is searched as one recording.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--out"},
      paramLabel = "PATH",
      description =
          "Write the events to this file. If FILE is a folder, write into this folder, which by default is FILE/derivatives/sharpwave.")
  @Nullable Path out;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "The format of the events: tsv (BIDS), jsonl, mne (MNE's text), edf (EDF+ annotations) or szcore (seizures only). By default it follows the extension of --out, or else it is tsv.")
  @Nullable EventFormat format;

  @Option(
      names = "--force",
      description = "Replace files that exist, and search finished recordings again.")
  boolean force;

  @Option(
      names = "--keep-start",
      description =
          "With --format edf, give the annotations the recording's date and time, so that a viewer lines them up. That date may identify the patient.")
  boolean keepStart;

  @Mixin TableNaming naming = new TableNaming();
  @Mixin SearchOptions options = new SearchOptions();
  @Mixin InputOptions input = new InputOptions();

  @Override
  protected int run() throws IOException, InterruptedException {
    ExecutorService pool = options.newPool();
    try {
      return detect(pool);
    } finally {
      pool.shutdownNow();
    }
  }

  private int detect(Executor pool) throws IOException, InterruptedException {
    boolean folder = DataSet.isFolderOfRecordings(file);
    EventFormat usual = out == null || folder ? EventFormat.TSV : EventFormat.of(out);
    EventFormat chosen = format == null ? usual : format;
    if (chosen == EventFormat.SZCORE) {
      options.detector.method.kinds = List.of(EventKind.SEIZURE);
    }
    boolean onlySeizures = options.detector.method.kinds.equals(List.of(EventKind.SEIZURE));
    FileSearch.Settings settings = options.forFiles(input, onlySeizures, pool);
    List<String> recorded =
        folder || out != null
            ? ConsoleHost.recorded(givenOptions("--desc", "--out", "--force", "--threads"))
            : List.of();
    var search = new BatchSearch(settings, recorded, chosen, new ConsoleHost(console));
    if (chosen != EventFormat.EDF) {
      refuse("--keep-start", "is only for --format edf");
    } else if (keepStart) {
      search.keepStart();
    }
    if (folder) {
      List<String> failures =
          search.writeFolder(file, out, naming.ending(chosen), force, console::warn);
      failures.forEach(console::error);
      return failures.isEmpty() ? DONE : FAILED;
    } else if (out != null) {
      search.write(file, out, force, options.detector.files());
    } else if (chosen == EventFormat.EDF) {
      throw new UsageException("--format edf is not text, so it needs --out");
    } else {
      search.print(file, console::result);
    }
    return DONE;
  }
}
