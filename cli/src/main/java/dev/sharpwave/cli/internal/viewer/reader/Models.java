package dev.sharpwave.cli.internal.viewer.reader;

import dev.sharpwave.cli.internal.figure.Segment;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.model.Model;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.train.Adaptation;
import dev.sharpwave.train.MarkedRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/**
 * Adapts a model to a review in the background, and puts a model to use. One job runs at a time.
 * Thread-safe.
 */
public final class Models {
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("'adapted-'yyyyMMdd'T'HHmmss'.swm'", Locale.ROOT);

  /** Some work, which returns a sentence on its outcome. */
  public interface Job {
    String run() throws IOException, InterruptedException;
  }

  /** Puts a model's file to use, and says so. */
  public interface User {
    String use(Path model) throws IOException, InterruptedException;
  }

  private final Path folder;
  private final List<Path> base;
  private final Mains mains;
  private final User user;
  private final AtomicBoolean busy = new AtomicBoolean();
  private volatile String words = "";

  /**
   * Models are kept in the folder. Each is adapted from the {@code base}, which is one file, or
   * none for the shipped model.
   */
  public Models(Path folder, List<Path> base, Mains mains, User user) {
    this.folder = folder;
    this.base = base;
    this.mains = mains;
    this.user = user;
  }

  boolean isBusy() {
    return busy.get();
  }

  String words() {
    return words;
  }

  /** The newest first. */
  List<String> names() throws IOException {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return files
          .filter(file -> file.toString().endsWith(".swm"))
          .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
          .map(file -> String.valueOf(file.getFileName()))
          .toList();
    }
  }

  /** Does nothing while another job runs. */
  public void start(String doing, Job job) {
    if (busy.compareAndSet(false, true)) {
      words = doing;
      var thread =
          new Thread(
              () -> {
                try {
                  words = job.run();
                } catch (IOException
                    | InterruptedException
                    | RuntimeException
                    | OutOfMemoryError e) {
                  words = "That failed: " + e.getMessage();
                } finally {
                  busy.set(false);
                }
              },
              "sharpwave-review");
      thread.setDaemon(true);
      thread.start();
    }
  }

  void use(String name) throws IOException {
    if (!names().contains(name)) {
      throw new IllegalArgumentException("There is no such model.");
    }
    start("Switching to " + name + "…", () -> user.use(folder.resolve(name)));
  }

  void adapt(Recorded recorded) {
    start(
        "Learning…",
        () -> {
          List<MarkedRecording> marked = new ArrayList<>();
          for (Segment segment : recorded.segments()) {
            Optional<Path> table =
                Stream.concat(
                        Stream.of(recorded.verdictTable(segment)),
                        Verdicts.tablesOf(segment.path()).stream())
                    .filter(Files::exists)
                    .findFirst();
            if (table.isPresent()) {
              marked.add(
                  MarkedRecording.of(
                      segment.path(),
                      table.get(),
                      recorded.pages().searchedMontage(),
                      recorded.pages().options()));
            }
          }
          Adaptation adaptation = Adaptation.on(marked).mains(mains);
          for (Path model : base) {
            adaptation.from(Model.load(model));
          }
          Adaptation.Result result = adaptation.run();
          if (result.isWorse()) {
            return "Nothing was written, because it scores worse than the model before. "
                + result.summary();
          }
          Path file =
              Files.createDirectories(folder)
                  .resolve(NAME.format(LocalDateTime.now(ZoneId.systemDefault())));
          result.model().save(file);
          return "Wrote " + file.getFileName() + ". " + result.summary();
        });
  }
}
