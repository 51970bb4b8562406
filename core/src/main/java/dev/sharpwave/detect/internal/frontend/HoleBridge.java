package dev.sharpwave.detect.internal.frontend;

import dev.sharpwave.kernel.internal.Kernels;
import dev.sharpwave.signal.internal.Derivation;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Fills short holes in the recorded channels with a straight line, so that no filter has to start
 * anew. While a hole is open, the frames since it began wait here. A longer hole passes as it is.
 */
public final class HoleBridge {
  /** The longest hole that is bridged. */
  public static final double LONGEST_SECONDS = 0.12;

  /** At most this share of a channel is bridged in the long run. More would be an invention. */
  private static final double MOST_SHARE = 0.25;

  /** Where the frames go. */
  public interface Output {
    /** Takes the next frames. The array must not be kept. */
    void pass(float[] samples, int firstFrame, int frames);

    /**
     * Says that some frames of a recorded channel, which have not been passed yet, are bridged.
     *
     * @param ahead how many frames will be passed before them
     * @param ofGap whether they were missing, and not invalid
     */
    void bridged(int channel, int ahead, int frames, boolean ofGap);
  }

  private static final int SOUND = -1;
  private static final int BROKEN = -2;

  private final Output output;
  private final int channels;
  private final int[] used;
  private final int longestFrames;
  private final float[] waiting;
  private final float[] lastPassed;

  /** For each channel, the waiting frame at which its open hole began, or else its state. */
  private final int[] holeAt;

  /** For each channel, the frame by which its bridges so far are within their share. */
  private final long[] paidAtFrame;

  private long gapsPaidAtFrame;
  private long frame;
  private long gapEndFrame = -1;
  private int waitingFrames;
  private int unsoundChannels;

  /** A bridge for those recorded channels that a montage uses. */
  public HoleBridge(Derivation derivation, Output output) {
    this.output = output;
    channels = derivation.recordedChannels();
    used =
        IntStream.range(0, derivation.output().channelCount())
            .flatMap(channel -> IntStream.of(derivation.contactsOf(channel)))
            .distinct()
            .toArray();
    longestFrames = (int) Math.ceil(LONGEST_SECONDS * derivation.output().sampleRateHz());
    waiting = new float[(longestFrames + 1) * channels];
    lastPassed = new float[channels];
    holeAt = new int[channels];
    paidAtFrame = new long[channels];
    breakOff();
  }

  /** The frames that have come and are not passed on yet. */
  public int waitingFrames() {
    return waitingFrames;
  }

  /** Takes interleaved frames. */
  public void process(float[] samples, int firstFrame, int frames) {
    for (int at = firstFrame, end = firstFrame + frames; at < end; ) {
      int plain = waitingFrames > 0 ? 0 : unchanged(samples, at, end);
      if (plain > 0) {
        frame += plain;
        pass(samples, at, plain);
        at += plain;
      } else {
        System.arraycopy(samples, at++ * channels, waiting, waitingFrames * channels, channels);
        takeWaiting();
      }
    }
  }

  /** Whether so many missing frames could be bridged here. */
  public boolean canBridge(long frames) {
    return frames <= longestFrames
        && unsoundChannels < used.length + waitingFrames
        && isWithinShare(gapsPaidAtFrame);
  }

  /** Takes missing frames that {@link #canBridge} allowed. */
  public void bridge(int frames) {
    gapsPaidAtFrame = charge(gapsPaidAtFrame, frames);
    gapEndFrame = frame + frames;
    for (int i = 0; i < frames; i++) {
      Arrays.fill(waiting, waitingFrames * channels, (waitingFrames + 1) * channels, Float.NaN);
      takeWaiting();
    }
  }

  /**
   * The signal breaks off, for a gap of so many frames or for good. Open holes stay as they are.
   */
  public void interrupt(long frames) {
    // Under overload gaps come thick and fast, and bridging them would only add to the work.
    gapsPaidAtFrame =
        Math.min(
            charge(gapsPaidAtFrame, (int) Math.min(frames, longestFrames)),
            frame + 12L * longestFrames);
    breakOff();
    release();
  }

  private void breakOff() {
    Arrays.fill(holeAt, BROKEN);
    unsoundChannels = used.length;
  }

  /** How many frames from here on leave every channel sound or broken, as it is. */
  private int unchanged(float[] samples, int from, int end) {
    if (unsoundChannels == 0 && used.length == channels) {
      return Kernels.CHOSEN.firstOutside(
                  samples, from * channels, end * channels, Derivation.LARGEST_UV)
              / channels
          - from;
    }
    for (int at = from; at < end; at++) {
      for (int channel : used) {
        if (isValid(samples[at * channels + channel]) != (holeAt[channel] == SOUND)) {
          return at - from;
        }
      }
    }
    return end - from;
  }

  private void takeWaiting() {
    int newest = waitingFrames++;
    unsoundChannels = 0;
    for (int channel : used) {
      int start = holeAt[channel];
      if (isValid(waiting[newest * channels + channel])) {
        if (start >= 0) {
          fill(channel, start, newest);
        }
        holeAt[channel] = SOUND;
      } else {
        if (start == SOUND) {
          holeAt[channel] = isWithinShare(paidAtFrame[channel]) ? newest : BROKEN;
        } else if (start >= 0 && newest - start == longestFrames) {
          holeAt[channel] = BROKEN;
        }
        unsoundChannels++;
      }
    }
    frame++;
    release();
  }

  private void fill(int channel, int start, int end) {
    float before = start == 0 ? lastPassed[channel] : waiting[(start - 1) * channels + channel];
    float step = (waiting[end * channels + channel] - before) / (end - start + 1);
    for (int at = start; at < end; at++) {
      waiting[at * channels + channel] = before + step * (at - start + 1);
    }
    paidAtFrame[channel] = charge(paidAtFrame[channel], end - start);
    output.bridged(channel, start, end - start, frame == gapEndFrame);
  }

  /** Passes on the frames before the oldest open hole. */
  private void release() {
    int ready = waitingFrames;
    for (int channel : used) {
      ready = holeAt[channel] >= 0 ? Math.min(ready, holeAt[channel]) : ready;
    }
    if (ready > 0) {
      for (int channel : used) {
        holeAt[channel] -= holeAt[channel] >= 0 ? ready : 0;
      }
      waitingFrames -= ready;
      pass(waiting, 0, ready);
      System.arraycopy(waiting, ready * channels, waiting, 0, waitingFrames * channels);
    }
  }

  private void pass(float[] samples, int firstFrame, int frames) {
    System.arraycopy(samples, (firstFrame + frames - 1) * channels, lastPassed, 0, channels);
    output.pass(samples, firstFrame, frames);
  }

  private long charge(long paidAt, int frames) {
    return Math.max(paidAt, frame) + (long) (frames / MOST_SHARE);
  }

  /** Allows two of the longest holes in a row. */
  private boolean isWithinShare(long paidAt) {
    return paidAt - frame <= 2 * longestFrames / MOST_SHARE;
  }

  private static boolean isValid(float sample) {
    return Math.abs(sample) <= Derivation.LARGEST_UV;
  }
}
