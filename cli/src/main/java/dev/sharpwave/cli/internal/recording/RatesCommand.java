package dev.sharpwave.cli.internal.recording;

import dev.sharpwave.batch.internal.BatchRates;
import dev.sharpwave.batch.internal.DataSet;
import dev.sharpwave.batch.internal.RateCounts;
import dev.sharpwave.batch.internal.VerdictTally;
import dev.sharpwave.cli.internal.command.Converters;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.cli.internal.options.ConsoleHost;
import dev.sharpwave.cli.internal.options.InputOptions;
import dev.sharpwave.cli.internal.options.SearchOptions;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.internal.events.EventFormat;
import dev.sharpwave.text.internal.Tsv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the rates of events in a recording or a folder. */
@Command(
    name = "rates",
    description = {
      "Print how often each kind of event comes on each channel of a recording, or of every recording in a folder.",
      "It uses the table that detect has written with the same options, and otherwise searches the recording. The rates are of the time between seizures. Likely artifacts and bad spans are not counted, and a reader's verdicts are applied."
    },
    footer = "%nExample: sharpwave rates study --montage bipolar --every 10min")
public final class RatesCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = InputOptions.FORMATS + " It may also be a folder.")
  Path file = Path.of("");

  @Option(
      names = "--every",
      paramLabel = "TIME",
      description = "Add rows for each period of this length, such as 10min.")
  @Nullable Duration every;

  @Option(
      names = "--tables",
      paramLabel = "PATH",
      description = "Where detect --out wrote, if not to the usual place or beside the recording.")
  @Nullable Path tables;

  @Mixin TableNaming naming = new TableNaming();
  @Mixin SearchOptions options = new SearchOptions();
  @Mixin InputOptions input = new InputOptions();

  private boolean headed;

  @Override
  protected int run() throws IOException, InterruptedException {
    double periodSeconds = every == null ? Double.POSITIVE_INFINITY : Converters.seconds(every);
    if (periodSeconds < 1) {
      throw new UsageException("--every must be at least a second");
    } else if (tables != null && !Files.exists(tables)) {
      throw new IOException(tables + ": no such file or folder");
    }
    ExecutorService pool = options.newPool();
    try {
      List<String> recorded =
          ConsoleHost.recorded(givenOptions("--desc", "--every", "--tables", "--threads"));
      var rates =
          new BatchRates(
              options.forFiles(input, false, pool),
              recorded,
              new ConsoleHost(console),
              periodSeconds);
      if (!DataSet.isFolderOfRecordings(file)) {
        print(file.getFileName(), rates.ofFile(file, tables));
        return DONE;
      }
      List<String> failures =
          rates.ofFolder(
              file,
              tables,
              naming.ending(EventFormat.TSV),
              (recording, counts) -> print(file.relativize(recording), counts));
      failures.forEach(console::error);
      return failures.isEmpty() ? DONE : FAILED;
    } finally {
      pool.shutdownNow();
    }
  }

  private void print(@Nullable Path recording, RateCounts counts) {
    if (!headed) {
      console.result(
          "recording\tchannel\tkind\tcount\tminutes_searched\trate_per_minute\trank\tperiod\tonset\tduration\tjudged\tprecision\tprecision_low\tprecision_high");
      headed = true;
    }
    counts.notes().forEach(note -> console.note(recording + ": " + note));
    counts
        .rows()
        .forEach(
            row ->
                console.result(
                    String.join(
                        "\t",
                        Tsv.cell(String.valueOf(recording)),
                        Tsv.cell(row.channel()),
                        row.label(),
                        Long.toString(row.count()),
                        Tsv.cell(row.searchedSeconds() / 60, 4),
                        Tsv.cell(row.perMinute(), 4),
                        row.rank().isPresent()
                            ? Integer.toString(row.rank().getAsInt())
                            : Tsv.MISSING,
                        row.period() == 0 ? "all" : Integer.toString(row.period()),
                        Tsv.cell(row.onsetSeconds(), 3),
                        Tsv.cell(row.durationSeconds(), 3),
                        verdictCells(counts.verdicts, row))));
    console.flush();
  }

  /** A verdict is on a kind of event, and not on its band or period. */
  private static String verdictCells(VerdictTally verdicts, RateCounts.Row row) {
    String kind = row.label();
    boolean whole =
        row.period() == 0
            && Stream.of(EventKind.values()).anyMatch(each -> each.label().equals(kind));
    return (whole ? verdicts.judged(row.channel(), kind) + "\t" : "n/a\t")
        + verdicts
            .precision(row.channel(), kind)
            .filter(any -> whole)
            .map(
                p ->
                    Tsv.cell(p.share(), 3)
                        + "\t"
                        + Tsv.cell(p.low(), 3)
                        + "\t"
                        + Tsv.cell(p.high(), 3))
            .orElse("n/a\tn/a\tn/a");
  }
}
