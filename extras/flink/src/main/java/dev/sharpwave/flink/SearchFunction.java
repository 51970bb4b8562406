package dev.sharpwave.flink;

import dev.sharpwave.batch.internal.BatchSearch;
import dev.sharpwave.batch.internal.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.streaming.api.operators.StreamingRuntimeContext;

/** Searches the recording whose number it is given. Doing so twice does no harm. */
final class SearchFunction extends RichMapFunction<Long, Long> {
  private static final long serialVersionUID = 1;

  private final Arguments args;
  private final byte[] model;
  private final String out;
  private final RecordingTask[] plan;

  private transient Settings settings;
  private transient Path scratch;
  private transient Outcomes.Share outcomes;

  @SuppressWarnings("NullAway.Init") // Flink calls open first.
  SearchFunction(Arguments args, byte[] model, String out, List<RecordingTask> plan) {
    this.args = args;
    this.model = model;
    this.out = out;
    this.plan = plan.toArray(RecordingTask[]::new);
  }

  @Override
  public void open(OpenContext context) throws IOException {
    var task = (StreamingRuntimeContext) getRuntimeContext();
    String[] folders = task.getTaskManagerRuntimeInfo().getTmpDirectories();
    scratch = Path.of(folders[task.getTaskInfo().getIndexOfThisSubtask() % folders.length]);
    settings = new Settings(args, model);
    outcomes = new Outcomes.Share(task);
  }

  @Override
  public Long map(Long number) throws IOException, InterruptedException {
    outcomes.add(attempt(plan[Math.toIntExact(number)]));
    return number;
  }

  private Outcome attempt(RecordingTask task) throws IOException, InterruptedException {
    try (var files = new StoreFileSystem(scratch)) {
      BatchSearch search = settings.newSearch(new StoreWriter(files.locate(out), scratch));
      Path table = files.locate(task.table());
      // A task that is restarted gets all its recordings again. Even --force must not redo them.
      boolean ofThisJob = isNew(table, task);
      boolean force = args.has(JobOption.FORCE) && !ofThisJob;
      Outcome outcome =
          search.attempt(files.locate(task.recording()), table, force, task.mayBeOtherText());
      return ofThisJob && outcome.kind() == Outcome.Kind.FINISHED_BEFORE
          ? new Outcome(Outcome.Kind.SEARCHED, "")
          : outcome;
    }
  }

  private static boolean isNew(Path table, RecordingTask task) {
    try {
      return Files.getLastModifiedTime(table).toMillis() > task.tableMillis();
    } catch (IOException | UncheckedIOException e) {
      // Mostly there is no table. The attempt meets any other cause again, and reports it.
      return false;
    }
  }
}
