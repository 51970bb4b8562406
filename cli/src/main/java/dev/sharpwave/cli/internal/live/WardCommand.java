package dev.sharpwave.cli.internal.live;

import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.cli.internal.options.LslOptions;
import dev.sharpwave.cli.internal.options.MonitorOptions;
import dev.sharpwave.cli.internal.viewer.Monitor;
import dev.sharpwave.cli.internal.viewer.reader.RecordedBed;
import dev.sharpwave.detect.SearchState;
import dev.sharpwave.file.internal.FileErrors;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.stream.Pipeline;
import dev.sharpwave.stream.internal.concurrent.PipelineThreads;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Watches several beds, each with a pipeline and a folder of its own. */
@Command(
    name = "ward",
    description = {
      "Watch several live streams, record them, and show them all on one page.",
      "Each bed gets a folder in FOLDER, with its recording and its journal. The table has the columns of detect, and then the bed. It runs until Ctrl-C, and always serves the monitor."
    },
    footer =
        "%nExample: sharpwave ward /var/lib/ward --stream bed1 --stream bed2 --record-limit 50GB")
public final class WardCommand extends Subcommand {
  /**
   * Waking for every small chunk costs more than searching it. Only a program would notice the
   * wait.
   */
  private static final Duration READ_INTERVAL = Duration.ofMillis(50);

  private static final Duration CHECK_PERIOD = Duration.ofMillis(500);
  private static final Duration FIRST_RETRY = Duration.ofSeconds(5);
  private static final Duration LONGEST_RETRY = Duration.ofMinutes(1);

  @Parameters(paramLabel = "FOLDER", description = "Where the beds' folders go.")
  Path folder = Path.of("");

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description = "Watch this stream as a bed of the same name. May be repeated.")
  List<String> streams = new ArrayList<>();

  @Option(
      names = "--beds",
      paramLabel = "FILE",
      description =
          "Read beds from FILE: a [name] line for each, and then lines such as 'stream = amp-4' or 'montage = bipolar'.")
  @Nullable Path bedFile;

  @Mixin BedOptions options = new BedOptions();
  @Mixin MonitorOptions monitoring = new MonitorOptions();
  @Mixin LslOptions lslOptions = new LslOptions();

  @Override
  protected boolean runsLong() {
    return true;
  }

  @Override
  protected int run() throws IOException, InterruptedException {
    options.check(this);
    List<BedFile.Entry> entries =
        new ArrayList<>(
            bedFile == null ? List.of() : BedFile.read(bedFile, givenOptions(), console));
    streams.forEach(stream -> entries.add(new BedFile.Entry(stream, stream, options)));
    check(entries);
    Lsl lsl = lslOptions.open();
    List<Bed> beds = new ArrayList<>();
    for (BedFile.Entry entry : entries) {
      beds.add(bed(entry, lsl));
    }
    monitoring.turnOn();
    try (var server = Objects.requireNonNull(monitoring.open(console))) {
      Path whole = folder.toAbsolutePath().normalize();
      server.serve(
          Monitor.routes(
              String.valueOf(Objects.requireNonNullElse(whole.getFileName(), whole)),
              beds.stream().map(bed -> bed.watched).toList()));
      beds.get(0).table.print(EventsTable.header() + "\tbed");
      return watch(beds);
    }
  }

  private static void check(List<BedFile.Entry> entries) {
    if (entries.isEmpty()) {
      throw new UsageException("name the beds with --stream or --beds");
    }
    BedFolders.check(entries.stream().map(BedFile.Entry::name).toList());
    Set<String> streams = new HashSet<>();
    for (BedFile.Entry entry : entries) {
      if (!streams.add(entry.stream())) {
        throw new UsageException("two beds have the stream " + Text.quote(entry.stream()));
      }
    }
  }

  private Bed bed(BedFile.Entry entry, Lsl lsl) throws IOException {
    String own = BedFolders.of(entry.name());
    Path clips = entry.options().bedside.clips;
    var places =
        new Bed.Places(
            folder.resolve(own).resolve(RecordedBed.JOURNAL),
            folder.resolve(own),
            clips == null ? null : clips.resolve(own));
    var bed =
        new Bed(
            entry.name(),
            entry.stream(),
            entry.options(),
            places,
            new LiveTable(console, "'" + entry.stream() + "'", entry.name()),
            lsl,
            console);
    if (entry.options().markersName == null && entry.options().windowsName == null) {
      bed.builder.readEvery(READ_INTERVAL);
    }
    bed.builder.keepTrying().subscribe(bed.watched.tap());
    return bed;
  }

  /** A thread for each bed, so that a stuck disk under one holds up no other. */
  private int watch(List<Bed> beds) {
    var neverStarted = new CountDownLatch(beds.size());
    var ended = new CountDownLatch(beds.size());
    List<Thread> threads = new ArrayList<>();
    for (Bed bed : beds) {
      threads.add(
          new Thread(
              () -> {
                try (bed) {
                  keepWatching(bed, neverStarted);
                } catch (IOException | InterruptedException stopped) {
                  Thread.currentThread().interrupt();
                } finally {
                  ended.countDown();
                }
              },
              "sharpwave-bed"));
    }
    threads.forEach(thread -> thread.setDaemon(true));
    threads.forEach(Thread::start);
    boolean readerGone = false;
    try {
      while (neverStarted.getCount() > 0
          && !ended.await(CHECK_PERIOD.toMillis(), TimeUnit.MILLISECONDS)) {
        if (!readerGone && beds.stream().anyMatch(bed -> bed.table.isReaderGone())) {
          readerGone = true;
          console.warn(
              "standard output was closed; the beds are still watched, and their events are in their journals");
        }
      }
    } catch (InterruptedException e) {
      console.note("Stopped.");
    }
    threads.forEach(Thread::interrupt);
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(7);
    threads.forEach(thread -> PipelineThreads.join(thread, deadline));
    if (neverStarted.getCount() == 0) {
      console.error("no bed could be started");
    }
    return neverStarted.getCount() == 0 ? FAILED : DONE;
  }

  /**
   * Returns when the stream has ended as the options ask. After a failure it starts the bed again.
   */
  private void keepWatching(Bed bed, CountDownLatch neverStarted) throws InterruptedException {
    Path own = folder.resolve(BedFolders.of(bed.name));
    Duration pause = FIRST_RETRY;
    for (boolean first = true; ; first = false) {
      String failure;
      boolean started = false;
      try {
        Files.createDirectories(own);
        try (Pipeline pipeline = bed.start()) {
          started = true;
          pipeline.awaitClosed(ChronoUnit.FOREVER.getDuration());
          SearchState state = pipeline.control().state();
          if (state.phase() != SearchState.Phase.FAILED) {
            return;
          }
          failure = state.reason();
        }
      } catch (IOException e) {
        failure = String.valueOf(FileErrors.explain(own, e).getMessage());
      } catch (RuntimeException | OutOfMemoryError e) {
        failure = String.valueOf(e.getMessage());
      }
      bed.watched.showFailure(failure);
      console.warn(
          bed.name
              + " is NOT being watched: "
              + failure
              + ". It is tried again in "
              + pause.toSeconds()
              + " s");
      if (first && !started) {
        neverStarted.countDown();
      }
      Thread.sleep(pause.toMillis());
      pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_RETRY));
    }
  }
}
