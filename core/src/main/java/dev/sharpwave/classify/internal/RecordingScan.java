package dev.sharpwave.classify.internal;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.EngineListener;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Playback;
import dev.sharpwave.signal.internal.Derivation;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a detector and a {@link SegmentScanner} over a recording, on the caller's thread. */
public final class RecordingScan implements EngineListener {
  /** Far less than the scanner's slack, so that nothing is overwritten before it is classified. */
  private static final double SLICE_SECONDS = 1;

  private final SegmentScanner.Job job;
  private final Consumer<Status> statuses;
  private @Nullable SegmentScanner scanner;

  private RecordingScan(SegmentScanner.Job job, Consumer<Status> statuses) {
    this.job = job;
    this.statuses = statuses;
  }

  /** Reads to the end. The detector supplies the montage, the HFOs and each channel's health. */
  public static void run(
      Recording recording,
      Detector.Builder settings,
      SegmentScanner.Job job,
      Consumer<Status> statuses)
      throws IOException {
    var scan = new RecordingScan(job, statuses);
    Detector detector = settings.build(scan);
    SegmentScanner scanner = Objects.requireNonNull(scan.scanner);
    int slice = (int) Math.ceil(SLICE_SECONDS * recording.signal().sampleRateHz());
    Playback.play(
        recording,
        (samples, frames) -> {
          for (int done = 0; done < frames; done += slice) {
            int count = Math.min(slice, frames - done);
            scanner.add(detector.position(), samples, done, count);
            detector.process(samples, done, count);
            scanner.catchUp(detector.position());
          }
        },
        detector::skip);
    detector.finish();
    scanner.finish();
  }

  @Override
  public void onMontage(Derivation derivation) {
    scanner = new SegmentScanner(job, new SegmentScanner.Host() {}, derivation, 0);
  }

  @Override
  public void onEvent(Event event) {
    Objects.requireNonNull(scanner).onEvent(event);
  }

  @Override
  public void onStatus(Status status) {
    Objects.requireNonNull(scanner).onStatus(status);
    // A segment can be classified though it is too short to be searched.
    if (status.kind() != Status.Kind.TOO_SHORT || job.stepSeconds().isEmpty()) {
      statuses.accept(status);
    }
  }
}
