package dev.sharpwave.batch.internal;

import dev.sharpwave.detect.Event;
import dev.sharpwave.file.internal.AtomicFile;
import dev.sharpwave.file.internal.OutputFile;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.io.internal.events.EventFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches a recording, or each one of a folder, and writes the events with their sidecars. The
 * detect command and the Flink job both run it, and so write the same files.
 */
public final class BatchSearch {
  /** What the program that runs the search supplies. */
  public interface Host {
    /** The fields of a JSON object, or none for any other bytes. Core has no JSON parser. */
    Map<?, ?> parseJson(byte[] bytes) throws IOException;

    void note(String line);

    void warn(Path recording, String warning);

    /** Runs a search, perhaps showing its progress. */
    default void run(FileSearch search, Consumer<Event> events)
        throws IOException, InterruptedException {
      search.run(share -> {}, events);
    }

    /** Starts a file, and makes its folder if that is missing. */
    default AtomicFile create(Path file) throws IOException {
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      return AtomicFile.create(file);
    }
  }

  private final FileSearch.Settings settings;
  private final EventFormat format;
  private final Host host;
  private final Sidecar sidecar;
  private boolean dated;

  /** The sidecars record the {@code options}, each as {@link #option} gives it. */
  public BatchSearch(
      FileSearch.Settings settings, List<String> options, EventFormat format, Host host) {
    this.settings = settings;
    this.format = format;
    this.host = host;
    sidecar = new Sidecar(host, String.join(" ", options));
  }

  /** From now on, files of EDF+ annotations bear their recording's start. */
  public void keepStart() {
    dated = true;
  }

  /** An option that changes the events, with its values as they were typed. */
  public static String option(String name, List<String> values) {
    return name + "=" + String.join(",", values);
  }

  /** An option that names a model, which counts by its content: its path might name a person. */
  public static String option(String name, byte[] model) {
    return name + "=" + Integer.toHexString(Arrays.hashCode(model));
  }

  /** Gives one recording's events as lines of text, as they are found. */
  public void print(Path recording, Consumer<String> lines)
      throws IOException, InterruptedException {
    try (OpenFile file = settings.open(recording)) {
      var search = new FileSearch(file, settings, warning -> host.warn(recording, warning));
      format.print(events -> host.run(search, events), search.seconds(), lines);
    }
  }

  /** Writes one recording's events. Neither its own files nor {@code otherInputs} are replaced. */
  public void write(Path recording, Path table, boolean force, List<Path> otherInputs)
      throws IOException, InterruptedException {
    boolean withSidecar = format == EventFormat.TSV;
    try (OpenFile file = settings.open(recording)) {
      if (withSidecar && Sidecar.beside(table).equals(table)) {
        throw new IOException(
            table
                + " cannot hold the table, because .json is for the sidecar that describes it; use .tsv, or .jsonl for JSON Lines");
      }
      List<Path> inputs = Stream.concat(file.paths().stream(), otherInputs.stream()).toList();
      OutputFile.check(table, force, inputs);
      if (withSidecar) {
        OutputFile.check(Sidecar.beside(table), force || sidecar.isOurs(table), inputs);
      }
      search(recording, file, table, withSidecar);
    }
  }

  /**
   * Searches each recording of a folder that is not finished yet, and carries on past failures.
   *
   * @param outFolder null for the usual place
   * @param skipped is told of each file that is no recording
   * @return a message for each failure
   */
  public List<String> writeFolder(
      Path root, @Nullable Path outFolder, String ending, boolean force, Consumer<String> skipped)
      throws IOException, InterruptedException {
    var data = new DataSet(root, outFolder);
    List<String> failures = new ArrayList<>(data.unreadable());
    int searched = 0;
    int finished = 0;
    for (Map.Entry<Path, Path> pair : data.outputs(ending).entrySet()) {
      Outcome outcome =
          attempt(pair.getKey(), pair.getValue(), force, data.mayBeOtherText(pair.getKey()));
      switch (outcome.kind()) {
        case SEARCHED -> searched++;
        case FINISHED_BEFORE -> finished++;
        case NOT_A_RECORDING -> skipped.accept(outcome.message());
        case FAILED -> failures.add(outcome.message());
      }
    }
    if (searched > 0) {
      data.describeOutput(host);
    }
    host.note(data.summary(searched, finished, failures.size()));
    return failures;
  }

  /**
   * Searches one recording of a folder unless it is finished, and returns a failure as an outcome.
   *
   * @param mayBeOtherText as {@link DataSet#mayBeOtherText} says
   */
  public Outcome attempt(Path recording, Path table, boolean force, boolean mayBeOtherText)
      throws InterruptedException {
    try {
      if (!force && sidecar.isUpToDate(table, recording)) {
        return new Outcome(Outcome.Kind.FINISHED_BEFORE, "");
      }
      if (!force && !sidecar.isOurs(table)) {
        OutputFile.refuseExisting(table);
        OutputFile.refuseExisting(Sidecar.beside(table));
      }
      host.note("Searching " + recording);
      try (OpenFile file = settings.open(recording)) {
        OutputFile.refuseInput(table, file.paths());
        OutputFile.refuseInput(Sidecar.beside(table), file.paths());
        search(recording, file, table, true);
      }
      return new Outcome(Outcome.Kind.SEARCHED, "");
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return Outcome.of(e, recording, mayBeOtherText);
    }
  }

  private void search(Path recording, OpenFile file, Path table, boolean withSidecar)
      throws IOException, InterruptedException {
    var search = new FileSearch(file, settings, warning -> host.warn(recording, warning));
    try (AtomicFile output = host.create(table)) {
      if (dated && file.start().isEmpty()) {
        host.warn(
            recording,
            "only EDF and BDF recordings give their start, so the annotations bear none");
      }
      format.write(
          events -> host.run(search, events),
          search.seconds(),
          file.start().filter(start -> dated),
          output);
      if (withSidecar) {
        sidecar.write(table, format, recording, search);
      }
      output.commit();
    }
  }
}
