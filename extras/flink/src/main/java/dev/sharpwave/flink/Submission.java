package dev.sharpwave.flink;

import dev.sharpwave.batch.internal.DataSet;
import dev.sharpwave.batch.internal.Outcome;
import dev.sharpwave.model.Model;
import dev.sharpwave.text.internal.OptionValues;
import dev.sharpwave.text.internal.Text;
import java.io.IOError;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.util.ExceptionUtils;

/** The client's side of one job: it lists the folder, waits for the tasks, and reports. */
final class Submission {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;

  private static final int MOST_TASKS = 32_768;

  private final Path scratch = Path.of(System.getProperty("java.io.tmpdir"));
  private final Consumer<String> report;

  Submission(Consumer<String> lines) {
    report = line -> lines.accept(Text.printable(line));
  }

  /** Returns the exit status. */
  int run(PrintStream out, String... words) {
    try (var files = new StoreFileSystem(scratch)) {
      Arguments args = Arguments.parse(words);
      if (args.has(JobOption.HELP)) {
        out.print(Arguments.help());
        return DONE;
      }
      return run(args, files);
    } catch (Arguments.WrongUsage e) {
      error(e.getMessage() + "; see --help");
      return WRONG_USAGE;
    } catch (Exception | IOError e) {
      error(explain(e));
      return FAILED;
    }
  }

  private int run(Arguments args, StoreFileSystem files) throws Exception {
    StorePath root = files.locate(args.folder());
    StorePath given = args.text(JobOption.OUT).map(files::locate).orElse(null);
    Optional<Integer> parallelism =
        args.value(JobOption.PARALLELISM, text -> OptionValues.whole(text, 1, MOST_TASKS));
    byte[] model = model(args, files);
    // Here a bad value is one error; in the tasks it would be a restart after another.
    var unused = new Settings(args, model);
    if (!StoreRequests.status(root).isDirectory()) {
      throw new IOException(
          root + ": this is not a folder; for one recording, use sharpwave detect");
    }
    var data = new DataSet(root, given);
    Path out = data.out();
    if (Files.isRegularFile(out)) {
      throw new IOException(out + " cannot be written: it must name a folder");
    }
    List<RecordingTask> plan = Planner.plan(data, args.tableEnding());
    var writer = new StoreWriter(out, scratch);
    Optional<Outcomes> outcomes;
    try {
      outcomes =
          plan.isEmpty()
              ? Optional.of(new Outcomes(Map.of()))
              : Cluster.search(
                  new SearchFunction(args, model, out.toString(), plan), plan.size(), parallelism);
    } catch (Exception e) {
      cleanUp(writer);
      throw e;
    }
    if (outcomes.isEmpty()) {
      warn("the job is detached; when it has ended, run it again without -d to see what failed");
      data.unreadable().forEach(this::error);
      return data.unreadable().isEmpty() ? DONE : FAILED;
    }
    try {
      return finish(data, outcomes.get(), writer);
    } finally {
      cleanUp(writer);
    }
  }

  private int finish(DataSet data, Outcomes outcomes, StoreWriter writer) throws IOException {
    int searched = outcomes.count(Outcome.Kind.SEARCHED);
    int finished = outcomes.count(Outcome.Kind.FINISHED_BEFORE);
    int failed = outcomes.count(Outcome.Kind.FAILED) + data.unreadable().size();
    outcomes.messages(Outcome.Kind.NOT_A_RECORDING).forEach(this::warn);
    if (outcomes.restarts() > 0) {
      warn("some tasks failed and were restarted: " + outcomes.restarts());
    }
    report.accept(data.summary(searched, finished, failed));
    data.unreadable().forEach(this::error);
    outcomes.messages(Outcome.Kind.FAILED).forEach(this::error);
    // Also if all were finished: the job that searched them may have had no client to do it.
    if (searched + finished > 0) {
      data.describeOutput(writer);
    }
    return failed == 0 ? DONE : FAILED;
  }

  private void cleanUp(StoreWriter writer) {
    try {
      writer.cleanUp();
    } catch (IOException | IOError e) {
      warn("temporary files may be left until the next run: " + explain(e));
    }
  }

  private static byte[] model(Arguments args, StoreFileSystem files) throws IOException {
    Optional<StorePath> file = args.text(JobOption.MODEL).map(files::locate);
    if (file.isEmpty()) {
      return new byte[0];
    } else if (StoreRequests.status(file.get()).isDirectory()) {
      throw new IOException(file.get() + ": this is a folder, not a file");
    }
    // This refuses a file that is too large before it is all in memory.
    var unused = Model.load(file.get());
    return Files.readAllBytes(file.get());
  }

  /** Flink wraps the cause in several failures of its own. */
  private static String explain(Throwable e) {
    Throwable cause =
        ExceptionUtils.findThrowable(e, IOError.class).map(Throwable::getCause).orElse(e);
    if (cause instanceof IOException
        || cause instanceof UncheckedIOException
        || cause instanceof IllegalArgumentException) {
      return String.valueOf(cause.getMessage());
    }
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return "the job did not finish: " + cause;
  }

  private void warn(String message) {
    report.accept("sharpwave: warning: " + message);
  }

  private void error(String message) {
    report.accept("sharpwave: error: " + message);
  }
}
