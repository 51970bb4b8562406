package dev.sharpwave.flink;

import dev.sharpwave.batch.internal.DataSet;
import dev.sharpwave.batch.internal.Outcome;
import dev.sharpwave.model.Model;
import java.io.IOError;
import java.io.IOException;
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
    report = line -> lines.accept(Log.printable(line));
  }

  /** Returns the exit status. */
  int run(Arguments args) {
    try (var view = new StoreView(scratch)) {
      return run(args, view);
    } catch (Arguments.WrongUsage e) {
      return wrongUsage(e);
    } catch (Exception | IOError e) {
      error(explain(e));
      return FAILED;
    }
  }

  int wrongUsage(Arguments.WrongUsage e) {
    error(e.getMessage() + "; see --help");
    return WRONG_USAGE;
  }

  private int run(Arguments args, StoreView view) throws Exception {
    StorePath root = view.locate(args.folder());
    StorePath out =
        args.text(Flag.OUT).map(view::locate).orElse(StorePath.of(DataSet.defaultOut(root)));
    Optional<Integer> parallelism = args.whole(Flag.PARALLELISM, MOST_TASKS);
    byte[] model = model(args, view);
    // Here a bad value is one error; in the tasks it would be a restart after another.
    var unused = new Settings(args, model);
    if (!Store.status(root).isDirectory()) {
      throw new IOException(
          root + ": this is not a folder; for one recording, use sharpwave detect");
    } else if (Files.isRegularFile(out)) {
      throw new IOException(out + " cannot be written: it must name a folder");
    }
    var data = new DataSet(root, out);
    List<Work> plan = Planner.plan(data);
    var drafts = new Drafts(out, scratch);
    Optional<Tally> tally;
    try {
      tally =
          plan.isEmpty()
              ? Optional.of(new Tally(Map.of()))
              : Cluster.search(
                  new SearchFunction(args, model, out.toString(), plan), plan.size(), parallelism);
    } catch (Exception e) {
      discard(drafts);
      throw e;
    }
    if (tally.isEmpty()) {
      warn("the job is detached; when it has ended, run it again without -d to see what failed");
      data.unreadable().forEach(this::error);
      return data.unreadable().isEmpty() ? DONE : FAILED;
    }
    try {
      return finish(data, tally.get(), root, out, drafts);
    } finally {
      discard(drafts);
    }
  }

  private int finish(DataSet data, Tally tally, Path root, Path out, Drafts drafts)
      throws IOException {
    int searched = tally.count(Outcome.Kind.SEARCHED);
    int finished = tally.count(Outcome.Kind.FINISHED_BEFORE);
    int failed = tally.count(Outcome.Kind.FAILED) + data.unreadable().size();
    tally.messages(Outcome.Kind.PASSED_OVER).forEach(this::warn);
    if (searched + finished + failed == 0) {
      throw new IOException(root + ": there is no recording in this folder");
    } else if (tally.restarts() > 0) {
      warn("tasks that failed and were restarted: " + tally.restarts());
    }
    report.accept(Outcome.summary(searched, finished, failed, out));
    data.unreadable().forEach(this::error);
    tally.messages(Outcome.Kind.FAILED).forEach(this::error);
    // Also if all were finished: the job that searched them may have had no client to do it.
    if (searched + finished > 0) {
      data.describeOutput(drafts);
    }
    return failed == 0 ? DONE : FAILED;
  }

  private void discard(Drafts drafts) {
    try {
      drafts.discard();
    } catch (IOException | IOError e) {
      warn("drafts may be left until the next run: " + explain(e));
    }
  }

  private static byte[] model(Arguments args, StoreView view) throws IOException {
    Optional<StorePath> file = args.text(Flag.MODEL).map(view::locate);
    if (file.isEmpty()) {
      return new byte[0];
    } else if (Store.status(file.get()).isDirectory()) {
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
