package dev.sharpwave.io.internal.reader;

import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.Limits;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a signal's true rate and its gaps from its timestamps, in one pass and little memory.
 *
 * <p>Stamps are often jittery, or the same for a whole chunk. So a jump is a gap only if the stamps
 * are still late, at their most punctual, over the following second.
 *
 * <p>The least gap is 50 ms. A lone stamp that is a second or more out of line is ignored.
 */
public final class Timeline {
  private static final double LEAST_GAP_SECONDS = 0.05;
  private static final double LEAST_GAP_FRAMES = 2.5;
  private static final double WINDOW_SECONDS = 1;
  private static final double RESET_SECONDS = 1;

  /** No clock shows more, and sums of larger stamps could overflow. */
  private static final double LATEST_SECONDS = 1e12;

  /** A stated rate is kept unless the stamps drift from it by both of these. */
  private static final double NOTICED_DRIFT_SECONDS = 0.05;

  private static final double NOTICED_DRIFT_SHARE = 1e-4;

  private final InputFile file;
  private final double expectedHz;
  private final List<Stretch> stretches = new ArrayList<>();
  private Stretch current = new Stretch(0);
  private @Nullable Stretch afterJump;
  private double jumpSeconds;
  private double earliestBefore = Double.POSITIVE_INFINITY;
  private double earliestNow = Double.POSITIVE_INFINITY;
  private long windowStart;
  private long lastFrame;
  private double lastSeconds = Double.NaN;
  private double shiftSeconds;
  private int resets;
  private long heldFrame = -1;
  private double heldSeconds;
  private long outliers;
  private long frames;
  private double measuredHz = Double.NaN;

  /** Takes stamps of a signal whose rate is near {@code expectedHz}. */
  public Timeline(InputFile file, double expectedHz) {
    this.file = file;
    this.expectedHz = expectedHz;
  }

  /** Frames in a unit of time, roughly, from the first stamps; NaN if they do not tell. */
  public static double roughRateHz(double[] stamps) {
    // The median over blocks is moved neither by a gap, nor by stamps that come in bursts.
    int block = Math.max(1, stamps.length / 8);
    double[] spans =
        IntStream.range(0, Math.max(0, stamps.length - block))
            .mapToDouble(i -> stamps[i + block] - stamps[i])
            .filter(span -> !Double.isNaN(span))
            .sorted()
            .toArray();
    return spans.length > 0 && spans[spans.length / 2] > 0
        ? block / spans[spans.length / 2]
        : Double.NaN;
  }

  /** Adds the next frame, whose stamp is NaN if it has none. */
  public void add(double stampSeconds) throws IOException {
    long frame = frames++;
    if (!(Math.abs(stampSeconds) < LATEST_SECONDS)) {
      return;
    }
    if (heldFrame >= 0 && isInLine(frame, stampSeconds)) {
      outliers++;
    } else if (heldFrame >= 0) {
      place(heldFrame, heldSeconds);
    }
    heldFrame = -1;
    if (Double.isNaN(lastSeconds) || isInLine(frame, stampSeconds)) {
      place(frame, stampSeconds);
    } else {
      // Only the next stamp can tell a jump from one wrong stamp.
      heldFrame = frame;
      heldSeconds = stampSeconds;
    }
  }

  private boolean isInLine(long frame, double stampSeconds) {
    double excess = stampSeconds + shiftSeconds - lastSeconds - (frame - lastFrame) / expectedHz;
    return Math.abs(excess) < Math.max(RESET_SECONDS, LEAST_GAP_FRAMES / expectedHz);
  }

  private void place(long frame, double stampSeconds) throws IOException {
    double seconds = stampSeconds + shiftSeconds;
    double excess = seconds - lastSeconds - (frame - lastFrame) / expectedHz;
    if (seconds < lastSeconds - RESET_SECONDS) {
      resets++;
      shiftSeconds -= excess;
      seconds -= excess;
      excess = 0;
    }
    boolean jumped = excess > Math.max(LEAST_GAP_SECONDS, LEAST_GAP_FRAMES / expectedHz);
    if (frame - windowStart > WINDOW_SECONDS * expectedHz || jumped) {
      settleJump(frame);
    }
    if (jumped) {
      afterJump = new Stretch(frame);
      jumpSeconds = excess;
    }
    (afterJump == null ? current : afterJump).add(frame, seconds);
    earliestNow = Math.min(earliestNow, seconds - frame / expectedHz);
    lastFrame = frame;
    lastSeconds = seconds;
  }

  /** Ends the pass. */
  public void finish(ReadContext context) throws IOException {
    if (heldFrame >= 0) {
      outliers++;
    }
    if (outliers > 0) {
      context.warn(outliers + " timestamps are ignored, because they fit neither neighbour");
    }
    settleJump(frames);
    stretches.add(current);
    double hz = sum(stretch -> stretch.frameSquares) / sum(stretch -> stretch.products);
    measuredHz = hz > 0 && hz <= SignalSpec.MAX_RATE_HZ ? hz : Double.NaN;
    if (!(Math.abs(lastSeconds - stretches.get(0).firstSeconds) <= Limits.SPAN_SECONDS)
        && !Double.isNaN(lastSeconds)) {
      throw file.error("its timestamps span more than the limit of a year");
    }
  }

  private void settleJump(long frame) throws IOException {
    if (afterJump != null
        && earliestNow - earliestBefore > Math.max(LEAST_GAP_SECONDS, jumpSeconds / 2)) {
      if (stretches.size() == Limits.GAPS) {
        throw file.error("its timestamps show more gaps than the limit of " + Limits.GAPS);
      }
      stretches.add(current);
      current = afterJump;
    } else if (afterJump != null) {
      current.absorb(afterJump);
    }
    afterJump = null;
    earliestBefore = earliestNow;
    earliestNow = Double.POSITIVE_INFINITY;
    windowStart = frame;
  }

  public long frames() {
    return frames;
  }

  /** How often the stamps ran backward. The frames on either side are taken to follow on. */
  public int resets() {
    return resets;
  }

  /** The least-squares rate within the runs; NaN if the stamps do not tell. */
  public double measuredHz() {
    return measuredHz;
  }

  /** Whether the stamps rule a rate out, beyond their own scatter. */
  public boolean contradicts(double hz) {
    double share = Math.abs(hz / measuredHz() - 1);
    double longestSeconds =
        stretches.stream().mapToDouble(s -> s.lastFrame - s.firstFrame).max().orElse(0) / hz;
    double unexplained =
        sum(stretch -> stretch.timeSquares) - sum(stretch -> stretch.products) / measuredHz();
    double scatterSeconds = Math.sqrt(Math.max(0, unexplained) / sum(stretch -> stretch.count));
    return share > NOTICED_DRIFT_SHARE
        && share * longestSeconds > Math.max(NOTICED_DRIFT_SECONDS, 3 * scatterSeconds);
  }

  /** The runs, once the rate has been settled. */
  public RecordedRuns runs(double rateHz) {
    RecordedRuns runs = new RecordedRuns();
    for (int i = 0; i < stretches.size(); i++) {
      long end = i + 1 < stretches.size() ? stretches.get(i + 1).firstFrame : frames;
      runs.add(Math.round(onset(stretches.get(i)) * rateHz), end - stretches.get(i).firstFrame);
    }
    return runs;
  }

  /** Where a time on the stamps' clock falls in the signal, in seconds from its first frame. */
  public double signalSeconds(double clockSeconds, double rateHz) {
    int low = 0;
    for (int high = stretches.size(); high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (stretches.get(middle).firstSeconds <= clockSeconds) {
        low = middle;
      } else {
        high = middle;
      }
    }
    Stretch stretch = stretches.get(low);
    double stretchHz = Double.isNaN(measuredHz) ? rateHz : measuredHz;
    // The first stamp jitters like any other, so the line through all of them dates the first
    // frame.
    double fittedStart =
        stretch.firstSeconds
            + stretch.meanSeconds
            - (stretch.meanFrame - (double) stretch.firstFrame) / stretchHz;
    return onset(stretch) + (clockSeconds - fittedStart) * stretchHz / rateHz;
  }

  private double onset(Stretch stretch) {
    return stretch.firstSeconds - stretches.get(0).firstSeconds;
  }

  private double sum(ToDoubleFunction<Stretch> part) {
    return stretches.stream().mapToDouble(part).sum();
  }

  /** The moments of one run's stamps against its frames, about their means. */
  private static final class Stretch {
    final long firstFrame;
    long lastFrame;
    double firstSeconds;
    double count;
    double meanFrame;
    double meanSeconds;
    double frameSquares;
    double timeSquares;
    double products;

    Stretch(long firstFrame) {
      this.firstFrame = firstFrame;
    }

    void add(long frame, double seconds) {
      if (count == 0) {
        firstSeconds = seconds;
      }
      lastFrame = frame;
      merge(1, (double) frame, seconds - firstSeconds);
    }

    void absorb(Stretch later) {
      lastFrame = later.lastFrame;
      frameSquares += later.frameSquares;
      timeSquares += later.timeSquares;
      products += later.products;
      merge(later.count, later.meanFrame, later.meanSeconds + later.firstSeconds - firstSeconds);
    }

    private void merge(double weight, double frame, double seconds) {
      double frameStep = frame - meanFrame;
      double timeStep = seconds - meanSeconds;
      double share = weight / (count + weight);
      frameSquares += count * share * frameStep * frameStep;
      timeSquares += count * share * timeStep * timeStep;
      products += count * share * frameStep * timeStep;
      meanFrame += share * frameStep;
      meanSeconds += share * timeStep;
      count += weight;
    }
  }
}
