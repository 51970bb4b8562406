package dev.sharpwave.cli;

import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.train.MarkedRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The recordings of a command that needs their true events. */
final class MarkedInputs {
  @Parameters(
      paramLabel = "RECORDING",
      arity = "0..*",
      description = "Recordings. The events of NAME.edf are read from NAME_events.tsv.")
  List<Path> recordings = new ArrayList<>();

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "The events table, if it has another name; once for each recording, in order.")
  List<Path> tables = new ArrayList<>();

  @Mixin MontageOption montage = new MontageOption();
  @Mixin InputOptions input = new InputOptions();

  List<MarkedRecording> load(Console console) throws IOException {
    requireOneEach("--labels", tables);
    List<MarkedRecording> marked = new ArrayList<>();
    for (int i = 0; i < recordings.size(); i++) {
      marked.add(load(recordings.get(i), table(i), console));
    }
    return marked;
  }

  MarkedRecording load(Path recording, Path table, Console console) throws IOException {
    var marked = MarkedRecording.of(recording, table, montage.montage, input.toReadOptions());
    marked.warnings().forEach(warning -> console.warn(recording + ": " + warning));
    return marked;
  }

  /** For a command that has no other source of marks. */
  void requireRecording(CommandSpec command) {
    if (recordings.isEmpty()) {
      throw new ParameterException(
          command.commandLine(), "Missing required parameter: 'RECORDING'");
    }
  }

  /** As {@link OutputFile#check}. Only a file that exists can be an input. */
  void checkOutput(Path file, boolean force) throws IOException {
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

  Path table(int index) {
    return tables.isEmpty()
        ? MarkedRecording.tableBeside(recordings.get(index))
        : tables.get(index);
  }

  /** Refuses an option that is given, but not once for each recording. */
  void requireOneEach(String option, List<Path> files) {
    if (!files.isEmpty() && files.size() != recordings.size()) {
      throw new IllegalArgumentException(
          "there are %s recordings, but %s is given %s times"
              .formatted(recordings.size(), option, files.size()));
    }
  }
}
