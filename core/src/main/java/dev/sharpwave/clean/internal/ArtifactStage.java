package dev.sharpwave.clean.internal;

import dev.sharpwave.detect.Stage;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Removes blinks and heartbeat from a running signal. It listens to the first frames, has the fit
 * made elsewhere, and fades in from a fixed frame, so its output depends on the samples alone. At
 * that frame it gives one status, on the caller's thread, and waits if the fit is still under way.
 *
 * <p>For one thread at a time. Apart from the fit, it allocates only when constructed.
 */
public final class ArtifactStage implements Stage {
  /** The time that the fit has, from the calibration's end, before it holds up the signal. */
  public static final double FIT_SECONDS = 5;

  private final SignalSpec recorded;
  private final Executor fitter;
  private final Consumer<Status> statuses;
  private final long calibrationFrames;
  private final long switchFrame;
  private final Runnable job = this::fitUnlessBegun;

  /** Whoever takes the calibration from here fits it, and its memory is freed afterwards. */
  private final AtomicReference<@Nullable Calibration> unclaimed;

  private final CompletableFuture<Fitted> fitted = new CompletableFuture<>();
  private @Nullable Cleaner cleaner;
  private long position;

  private record Fitted(Cleaner cleaner, Status status) {}

  /**
   * Prepares to calibrate on the first seconds of a signal.
   *
   * @throws IllegalArgumentException if the length is not a positive number
   */
  public ArtifactStage(
      SignalSpec recorded, double calibrationSeconds, Executor fitter, Consumer<Status> statuses) {
    unclaimed = new AtomicReference<>(new Calibration(recorded, calibrationSeconds, Set.of()));
    this.recorded = recorded;
    this.fitter = fitter;
    this.statuses = statuses;
    calibrationFrames = (long) Math.ceil(calibrationSeconds * recorded.sampleRateHz());
    switchFrame = (long) Math.ceil((calibrationSeconds + FIT_SECONDS) * recorded.sampleRateHz());
  }

  /**
   * Cleans the next frames in place.
   *
   * @throws IllegalArgumentException if the array holds fewer frames
   */
  @Override
  public void process(float[] interleaved, int frames) {
    int most = interleaved.length / recorded.channelCount();
    if (frames < 0 || frames > most) {
      throw new IllegalArgumentException("frames is " + frames + "; the array holds 0 to " + most);
    }
    Calibration calibration = collecting();
    if (calibration != null) {
      calibration.add(interleaved, 0, (int) before(calibrationFrames, frames));
    }
    int untouched = (int) before(switchFrame, frames);
    advance(frames);
    if (cleaner != null) {
      cleaner.apply(interleaved, untouched, frames - untouched);
    }
  }

  /**
   * Passes over missing frames, which count as time.
   *
   * @throws IllegalArgumentException if their number is negative
   */
  @Override
  public void skip(long frames) {
    if (frames < 0) {
      throw new IllegalArgumentException("frames is " + frames + "; it must be 0 or more");
    }
    Calibration calibration = collecting();
    if (calibration != null) {
      calibration.skip(before(calibrationFrames, frames));
    }
    advance(frames);
  }

  private @Nullable Calibration collecting() {
    return position < calibrationFrames ? unclaimed.get() : null;
  }

  /** How many of the next frames come before {@code frame}. */
  private long before(long frame, long frames) {
    return Math.max(0, Math.min(frames, frame - position));
  }

  private void advance(long frames) {
    boolean wasCollecting = position < calibrationFrames;
    position += Math.min(frames, Long.MAX_VALUE - position);
    if (wasCollecting && position >= calibrationFrames) {
      try {
        fitter.execute(job);
      } catch (RejectedExecutionException e) {
        job.run();
      }
    }
    if (cleaner == null && position > switchFrame) {
      job.run();
      Fitted result = fitted.join();
      cleaner = result.cleaner();
      statuses.accept(result.status());
    }
  }

  private void fitUnlessBegun() {
    Calibration calibration = unclaimed.getAndSet(null);
    if (calibration == null) {
      return;
    }
    try {
      finish(calibration.fit());
    } catch (RuntimeException e) {
      finish(ArtifactMatrix.none("the fit failed with " + e));
    } catch (Error e) {
      // Or the signal's thread would wait for ever.
      fitted.completeExceptionally(e);
      throw e;
    }
  }

  private void finish(ArtifactMatrix matrix) {
    fitted.complete(
        new Fitted(
            new Cleaner(matrix, recorded.sampleRateHz(), /* fadeIn= */ true),
            Status.of(
                Status.Kind.ARTIFACTS_REMOVED,
                switchFrame,
                recorded.sampleRateHz(),
                matrix.summary())));
  }
}
