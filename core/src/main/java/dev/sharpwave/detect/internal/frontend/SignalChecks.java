package dev.sharpwave.detect.internal.frontend;

import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Looks for clipping and for swamping hum, a quarter of a second at a time.
 *
 * <p>Both are plain from a few dozen frames of each such stretch, so the cost does not grow with
 * the rate. The frames are picked unevenly, so that no harmonic of the mains aliases onto the EEG.
 */
final class SignalChecks {
  private static final double STRETCH_SECONDS = 0.25;
  private static final int MOST_PICKS = 64;

  private final int stretchFrames;
  private final int[] pickedFrames;
  private final float[][] picks;
  private final ClippingCheck clipping;
  private final @Nullable HumCheck hum;
  private int frame;
  private int picked;

  SignalChecks(double rateHz, int lanes, boolean seeksHum) {
    stretchFrames = (int) Math.round(STRETCH_SECONDS * rateHz);
    pickedFrames = new int[Math.min(MOST_PICKS, stretchFrames)];
    Random jitter = new Random(1);
    for (int i = 0; i < pickedFrames.length; i++) {
      int first = i * stretchFrames / pickedFrames.length;
      int end = (i + 1) * stretchFrames / pickedFrames.length;
      pickedFrames[i] = first + jitter.nextInt(end - first);
    }
    picks = new float[pickedFrames.length][lanes];
    clipping = new ClippingCheck(lanes);
    hum = seeksHum ? new HumCheck(rateHz, pickedFrames, lanes) : null;
  }

  /** Takes in the next frame. A stretch that holds a NaN says nothing of its lane's hum. */
  void push(float[] row) {
    if (picked < picks.length && frame == pickedFrames[picked]) {
      System.arraycopy(row, 0, picks[picked++], 0, row.length);
    }
    if (++frame == stretchFrames) {
      clipping.judge(picks);
      if (hum != null) {
        hum.judge(picks);
      }
      interrupt();
    }
  }

  /** The next frame begins a stretch, as it must after a gap. What was found so far stands. */
  void interrupt() {
    frame = 0;
    picked = 0;
  }

  @Nullable Fault fault(int lane) {
    if (clipping.saturated(lane)) {
      return Fault.SATURATED;
    }
    return hum != null && hum.swamped(lane) ? Fault.MAINS : null;
  }

  /** Whether a lane has been clipping, if not yet for long enough to be a fault. */
  boolean clips(int lane) {
    return clipping.suspect(lane);
  }

  /** The power of a lane's hum in the last stretch. */
  float humPower(int lane) {
    return hum == null ? 0 : hum.power(lane);
  }
}
