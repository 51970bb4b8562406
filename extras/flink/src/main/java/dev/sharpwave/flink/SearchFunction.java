package dev.sharpwave.flink;

import dev.sharpwave.batch.internal.Attempts;
import dev.sharpwave.batch.internal.Outcome;
import dev.sharpwave.batch.internal.Sidecar;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.streaming.api.operators.StreamingRuntimeContext;

/** Deals with the recording whose number it is given. Doing so twice does no harm. */
final class SearchFunction extends RichMapFunction<Long, Long> {
  private static final long serialVersionUID = 1;

  private final Arguments args;
  private final byte[] model;
  private final String out;
  private final Work[] plan;

  private transient Settings settings;
  private transient Path scratch;
  private transient Tally.Share tally;

  @SuppressWarnings("NullAway.Init") // Flink calls open first.
  SearchFunction(Arguments args, byte[] model, String out, List<Work> plan) {
    this.args = args;
    this.model = model;
    this.out = out;
    this.plan = plan.toArray(Work[]::new);
  }

  @Override
  public void open(OpenContext context) throws IOException {
    var task = (StreamingRuntimeContext) getRuntimeContext();
    String[] folders = task.getTaskManagerRuntimeInfo().getTmpDirectories();
    scratch = Path.of(folders[task.getTaskInfo().getIndexOfThisSubtask() % folders.length]);
    settings = new Settings(args, model);
    tally = new Tally.Share(task);
  }

  @Override
  public Long map(Long number) throws IOException, InterruptedException {
    tally.add(attempt(plan[Math.toIntExact(number)]));
    return number;
  }

  private Outcome attempt(Work work) throws IOException, InterruptedException {
    try (var view = new StoreView(scratch)) {
      var drafts = new Drafts(view.locate(out), scratch);
      var sidecar = new Sidecar(drafts, settings.recorded());
      var writer = new TableWriter(settings, sidecar, drafts, scratch);
      Path table = view.locate(work.table());
      // A task that is restarted gets all its recordings again. Even --force must not redo them.
      boolean ofThisJob = isNew(table, work);
      Outcome outcome =
          new Attempts(sidecar, args.has(Flag.FORCE) && !ofThisJob, writer)
              .attempt(view.locate(work.recording()), table, work.mayBeOtherText());
      return ofThisJob && outcome.kind() == Outcome.Kind.FINISHED_BEFORE
          ? new Outcome(Outcome.Kind.SEARCHED, "")
          : outcome;
    }
  }

  private static boolean isNew(Path table, Work work) {
    try {
      return Files.getLastModifiedTime(table).toMillis() > work.tableMillis();
    } catch (IOException | UncheckedIOException e) {
      // Mostly there is no table. The attempt meets any other cause again, and reports it.
      return false;
    }
  }
}
