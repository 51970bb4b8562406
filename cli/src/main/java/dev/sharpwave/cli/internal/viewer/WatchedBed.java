package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.cli.internal.figure.SignalPages;
import dev.sharpwave.cli.internal.viewer.reader.JournalIndex;
import dev.sharpwave.cli.internal.viewer.reader.Models;
import dev.sharpwave.cli.internal.viewer.reader.ReaderRoutes;
import dev.sharpwave.cli.internal.viewer.reader.RecordedBed;
import dev.sharpwave.cli.internal.viewer.reader.Review;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.SearchState;
import dev.sharpwave.model.Model;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.stream.Pipeline;
import dev.sharpwave.stream.internal.SignalTap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One bed of a monitor, which outlasts its pipelines. Thread-safe. */
public final class WatchedBed {
  /** A bed's folder of recorded files, and its model's file unless it has the shipped one. */
  public record Recording(Path folder, SignalPages pages, List<Path> model, Mains mains) {}

  final String name;
  final MonitorTap tap;
  final @Nullable JournalIndex journal;
  final ReaderRoutes.@Nullable Subject recording;
  volatile PipelineView pipeline =
      new StoppedPipeline(SearchState.Phase.WAITING, "the bed is starting", List.of());

  /**
   * Describes a bed.
   *
   * @param asked the kinds that the detector was asked for; none if it seeks all that it can
   * @param recording how it is read and learned from, if it has one
   */
  public WatchedBed(
      String name, Set<EventKind> asked, @Nullable Path journal, @Nullable Recording recording) {
    this.name = name;
    tap = new MonitorTap(asked, System::nanoTime);
    this.journal = journal == null ? null : new JournalIndex(journal);
    this.recording =
        recording == null
            ? null
            : new ReaderRoutes.Subject(
                new Review(new RecordedBed(recording.folder, this.journal, recording.pages)),
                new Models(recording.folder, recording.model, recording.mains, this::use));
  }

  private String use(Path model) throws IOException {
    pipeline.control().changeModel(Model.load(model));
    return "This bed now searches with "
        + model.getFileName()
        + ". To keep it after a restart, give it as the bed's model.";
  }

  /** A bed of which nothing is kept. */
  public WatchedBed(String name) {
    this(name, Set.of(), null, null);
  }

  /** The subscriber to give to each pipeline's builder. */
  public SignalTap tap() {
    return tap;
  }

  public void show(Pipeline running) {
    pipeline = new LivePipelineView(running);
  }

  /** It has no pipeline just now. The last one's alerts stay in sight. */
  public void showFailure(String reason) {
    pipeline = new StoppedPipeline(SearchState.Phase.FAILED, reason, pipeline.alerts());
  }

  Snapshot snapshot() {
    return tap.snapshot(pipeline.state());
  }

  /** What is under way comes first, and then the more urgent and the newer. */
  List<Alert> alerts() {
    return pipeline.alerts().stream().sorted(MOST_URGENT_FIRST).toList();
  }

  private static final Comparator<Alert> MOST_URGENT_FIRST =
      Comparator.comparing((Alert alert) -> alert.course() == Alert.Course.UNDER_WAY)
          .thenComparing(
              alert -> alert.course() == Alert.Course.END_NOT_SEEN && !alert.fromEarlierRun())
          .thenComparing(Alert::priority)
          .thenComparing(
              alert ->
                  alert.cause() == Alert.Cause.SEIZURE || alert.cause() == Alert.Cause.LONG_SEIZURE)
          .thenComparing(Alert::raisedAt)
          .reversed();
}
