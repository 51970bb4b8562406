package dev.sharpwave.detect.internal.frontend;

import static dev.sharpwave.signal.internal.Derivation.LARGEST_UV;

import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.kernel.internal.Kernels;
import java.util.Arrays;

/**
 * A tile's frames as the change from each to the next, which is zero across a bad sample or a gap.
 *
 * <p>Taking the slope first removes any DC offset without a transient, and roughly whitens EEG, so
 * that slow waves a thousand times the size of a fast ripple do not leak into it.
 */
public final class InputSlope {
  private final int lanes;
  private final Rows rows;
  private final SignalChecks checks;
  private final float[] level;
  private final float[] levelBefore;
  private final float[] travel;
  private final float[] mended;
  private final boolean[] moved;
  private final boolean[] invalid;
  private final boolean[] unknown;
  private final long[] lastInvalid;
  private boolean anyUnknown;

  /** Takes so many frames at a time at most. */
  public InputSlope(SignalChecks.Design design, int mostFrames, int lanes) {
    this.lanes = lanes;
    rows = new Rows(mostFrames, Kernels.CHOSEN.rowWidth(lanes));
    checks = new SignalChecks(design, lanes, rows.width(), true);
    level = rows.rowOf(0);
    levelBefore = rows.rowOf(0);
    travel = rows.rowOf(0);
    mended = rows.rowOf(0);
    moved = new boolean[lanes];
    invalid = new boolean[lanes];
    unknown = new boolean[lanes];
    lastInvalid = new long[lanes];
    Arrays.fill(lastInvalid, Long.MIN_VALUE / 2);
    forgetLevels();
  }

  /** The slope by frame, padding included. */
  public Rows rows() {
    return rows;
  }

  /** Takes in some frames, whose first lane is at {@code at} and then every {@code stride}. */
  public void push(float[] frames, int at, int stride, int count) {
    long first = rows.end();
    rows.extendTo(first + count);
    for (int done = 0; done < count; done++) {
      int from = at + done * stride;
      // Once bad samples have spoiled a run, it goes on frame by frame to its end.
      if (done == 0 && !anyUnknown && difference(frames, from, stride, first, count)) {
        checks.push(frames, from, stride, count);
        return;
      }
      mend(frames, from, first + done);
      difference(mended, 0, 0, first + done, 1);
      checks.push(mended, 0, 0, 1);
    }
  }

  /** Takes in frames that repeat the last, and will not join the next real one to them. */
  public void pad(int count) {
    for (int i = 0; i < count; i++) {
      Arrays.fill(rows.next(), 0);
    }
    checks.interrupt();
    forgetLevels();
  }

  /** The last frame at which a lane had a bad sample, if it ever had one. */
  public long lastInvalid(int lane) {
    return lastInvalid[lane];
  }

  /** Whether a lane has changed since this was last asked. */
  boolean takeMoved(int lane) {
    boolean result = moved[lane];
    moved[lane] = false;
    return result;
  }

  /** Whether a lane has had a bad sample since this was last asked. */
  boolean takeInvalid(int lane) {
    boolean result = invalid[lane];
    invalid[lane] = false;
    return result;
  }

  SignalChecks checks() {
    return checks;
  }

  /**
   * Fills some rows. If a lane has travelled so far that a sample may have been bad, it takes that
   * back and returns false. So the samples of a sound signal need no test of their own.
   */
  private boolean difference(float[] frames, int at, int stride, long first, int count) {
    System.arraycopy(level, 0, levelBefore, 0, lanes);
    Arrays.fill(travel, 0);
    rows.kernels()
        .difference(
            frames, at, stride, lanes, level, travel, rows.ring(), rows.index(first), count);
    for (int lane = 0; stride > 0 && lane < lanes; lane++) {
      if (!(Math.abs(levelBefore[lane]) + travel[lane] < LARGEST_UV / 2)) {
        System.arraycopy(levelBefore, 0, level, 0, lanes);
        return false;
      }
    }
    for (int lane = 0; lane < lanes; lane++) {
      moved[lane] |= travel[lane] > 0;
    }
    return true;
  }

  private void forgetLevels() {
    Arrays.fill(unknown, true);
    anyUnknown = true;
  }

  /** Gives a slope of zero at bad samples, and at the first good one after them. */
  private void mend(float[] frames, int at, long frame) {
    anyUnknown = false;
    for (int lane = 0; lane < lanes; lane++) {
      mended[lane] = frames[at + lane];
      if (!(Math.abs(mended[lane]) <= LARGEST_UV)) {
        mended[lane] = level[lane];
        lastInvalid[lane] = frame;
        invalid[lane] = true;
        unknown[lane] = true;
        anyUnknown = true;
      } else if (unknown[lane]) {
        level[lane] = mended[lane];
        unknown[lane] = false;
      }
    }
  }
}
