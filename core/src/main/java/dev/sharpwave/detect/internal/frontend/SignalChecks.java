package dev.sharpwave.detect.internal.frontend;

import dev.sharpwave.dsp.internal.HumFit;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Looks for clipping and for swamping hum, a quarter of a second at a time.
 *
 * <p>Both are plain from a few dozen frames of each such stretch, so the cost does not grow with
 * the rate. The frames are picked unevenly, so that no harmonic of the mains aliases onto the EEG.
 */
public final class SignalChecks {
  private static final double STRETCH_SECONDS = 0.25;
  private static final int MOST_PICKS = 64;

  /** Which frames are picked at one rate, and how hum is fitted to them. Immutable. */
  public static final class Design {
    final int stretchFrames;
    final int[] pickedFrames;
    final HumFit at50;
    final HumFit at60;

    public Design(double rateHz) {
      stretchFrames = (int) Math.round(STRETCH_SECONDS * rateHz);
      pickedFrames = new int[Math.min(MOST_PICKS, stretchFrames)];
      Random jitter = new Random(1);
      for (int i = 0; i < pickedFrames.length; i++) {
        int first = i * stretchFrames / pickedFrames.length;
        int end = (i + 1) * stretchFrames / pickedFrames.length;
        pickedFrames[i] = first + jitter.nextInt(end - first);
      }
      at50 = new HumFit(50, rateHz, pickedFrames);
      at60 = new HumFit(60, rateHz, pickedFrames);
    }
  }

  private final Design design;
  private final int lanes;
  private final float[][] picks;
  private final ClippingCheck clipping;
  private final @Nullable HumCheck hum;
  private int frame;
  private int picked;

  SignalChecks(Design design, int lanes, int width, boolean seeksHum) {
    this.design = design;
    this.lanes = lanes;
    picks = new float[design.pickedFrames.length][width];
    clipping = new ClippingCheck(picks, lanes);
    hum = seeksHum ? new HumCheck(design, picks, lanes) : null;
  }

  /** Takes in some frames. A stretch that holds a NaN says nothing of its lane's hum. */
  void push(float[] frames, int at, int stride, int count) {
    for (int done = 0; done < count; ) {
      int end = Math.min(design.stretchFrames, frame + count - done);
      for (; picked < picks.length && design.pickedFrames[picked] < end; picked++) {
        int from = at + (done + design.pickedFrames[picked] - frame) * stride;
        System.arraycopy(frames, from, picks[picked], 0, lanes);
      }
      done += end - frame;
      frame = end;
      if (frame == design.stretchFrames) {
        clipping.judge();
        if (hum != null) {
          hum.judge();
        }
        interrupt();
      }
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
