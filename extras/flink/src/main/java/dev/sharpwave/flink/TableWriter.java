package dev.sharpwave.flink;

import dev.sharpwave.batch.internal.Attempts;
import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.batch.internal.KeptWarnings;
import dev.sharpwave.batch.internal.Sidecar;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.io.internal.OpenFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Searches one recording on the caller's thread, and publishes its sidecar and then its table. */
final class TableWriter implements Attempts.Job {
  private final Settings settings;
  private final Sidecar sidecar;
  private final Drafts drafts;
  private final Path scratch;

  TableWriter(Settings settings, Sidecar sidecar, Drafts drafts, Path scratch) {
    this.settings = settings;
    this.sidecar = sidecar;
    this.drafts = drafts;
    this.scratch = scratch;
  }

  @Override
  public void run(Path recording, Path table) throws IOException, InterruptedException {
    Log.note("Searching " + recording);
    try (OpenFile opened = OpenFile.open(recording, settings.readOptions());
        FileChannel content = Scratch.open(scratch)) {
      for (Path output : List.of(table, Sidecar.beside(table))) {
        if (opened.paths().contains(output)) {
          throw new IOException(output + " is one of the inputs, and is never written over");
        }
      }
      var warnings = new KeptWarnings();
      var search =
          new FileSearch(
              opened,
              settings::applyTo,
              Runnable::run,
              1,
              warnings.andThen(warning -> Log.warn(recording + ": " + warning)));
      var rows = new BufferedOutputStream(Channels.newOutputStream(content));
      write(rows, EventsTable.header());
      search.run(frames -> {}, event -> write(rows, EventsTable.row(event)));
      rows.flush();
      if (settings.seeksOnlySeizures()) {
        search.requireSeizuresJudged();
      }
      sidecar.write(table, recording, warnings);
      drafts.publish(content, table);
    }
  }

  private static void write(OutputStream rows, String row) {
    try {
      rows.write((row + '\n').getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
