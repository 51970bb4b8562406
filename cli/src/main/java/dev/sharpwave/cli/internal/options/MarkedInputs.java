package dev.sharpwave.cli.internal.options;

import dev.sharpwave.batch.internal.DataSet;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.file.internal.OutputFile;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.io.internal.edf.RecordedFile;
import dev.sharpwave.io.internal.marks.MarkRows;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.train.MarkedRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The recordings of a command that needs their true events. */
public final class MarkedInputs {
  @Parameters(
      paramLabel = "RECORDING",
      arity = "0..*",
      description =
          "The recordings. The true events of NAME.edf are read from NAME_events.tsv, or failing that from TUH's or CHB-MIT's files beside it or from its annotations.")
  public List<Path> recordings = new ArrayList<>();

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description =
          "Read the true events from this file instead. Give it once for each recording, in order.")
  List<Path> tables = new ArrayList<>();

  @Option(
      names = "--label",
      paramLabel = "TEXT=KIND",
      description =
          "Take marks of this type as this kind: spike, hfo, ripple, fast_ripple, seizure, seizure_onset, seizure_offset or ignore.")
  List<String> labels = new ArrayList<>();

  @Mixin public MontageOption montage = new MontageOption();
  @Mixin public InputOptions input = new InputOptions();

  public List<MarkedRecording> load(Console console) throws IOException {
    requireOneEach("--labels", tables);
    List<MarkedRecording> marked = new ArrayList<>();
    for (int i = 0; i < recordings.size(); i++) {
      marked.add(load(recordings.get(i), table(i), console));
    }
    return marked;
  }

  public MarkedRecording load(Path recording, Path table, Console console) throws IOException {
    var marked =
        MarkedRecording.of(
            recording,
            table,
            montage.builtIn(),
            montage.applyTo(input.toReadOptions()),
            meanings());
    console.note(table + ": " + marked.summary());
    marked.warnings().forEach(warning -> console.warn(recording + ": " + warning));
    return marked;
  }

  private Map<String, String> meanings() {
    Map<String, String> meanings = new HashMap<>();
    for (String label : labels) {
      int equals = label.lastIndexOf('=');
      if (equals < 0) {
        throw new UsageException(
            "--label " + Text.quote(label) + " is not a text and a kind, such as 'Anfall=seizure'");
      }
      meanings.put(label.substring(0, equals), label.substring(equals + 1).strip());
    }
    return meanings;
  }

  /** Puts in each folder's place those of its recordings that have verdicts. */
  public void takeReviewedFromFolders() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path given : recordings) {
      if (!Files.isDirectory(given)) {
        files.add(given);
        continue;
      }
      for (Path found :
          DataSet.isFolderOfRecordings(given)
              ? new DataSet(given, null).outputs("").keySet()
              : Set.of(given)) {
        Stream.concat(
                Stream.of(found),
                Files.isDirectory(found) ? RecordedFile.pathsIn(found).stream() : Stream.empty())
            .filter(file -> !Verdicts.tablesOf(file).isEmpty())
            .forEach(files::add);
      }
    }
    recordings = files;
  }

  /** For a command that has no other source of marks. */
  public void requireRecording() {
    if (recordings.isEmpty()) {
      throw new UsageException("give at least one RECORDING");
    }
  }

  /** As {@link OutputFile#check}. Only a file that exists can be an input. */
  public void checkOutput(Path file, boolean force) throws IOException {
    OutputFile.check(file, force, Files.exists(file) ? files() : List.of());
  }

  /** Every file that is read. For text and XDF, finding them takes a pass over the recording. */
  private List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    for (int i = 0; i < recordings.size(); i++) {
      try (OpenFile opened = OpenFile.open(recordings.get(i), input.toReadOptions())) {
        files.addAll(opened.paths());
      }
      files.add(table(i));
    }
    return files;
  }

  private Path table(int index) {
    return tables.isEmpty() ? MarkRows.beside(recordings.get(index)) : tables.get(index);
  }

  /** Refuses an option that is given, but not once for each recording. */
  public void requireOneEach(String option, List<Path> files) {
    if (!files.isEmpty() && files.size() != recordings.size()) {
      throw new IllegalArgumentException(
          "there are %s recordings, but %s is given %s times"
              .formatted(recordings.size(), option, files.size()));
    }
  }
}
