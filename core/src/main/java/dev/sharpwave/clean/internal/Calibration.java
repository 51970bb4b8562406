package dev.sharpwave.clean.internal;

import dev.sharpwave.signal.SignalSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Collects the stretch that artifact removal is fitted on, at about 128 Hz and in bounded memory.
 *
 * <p>For one thread at a time. Collecting allocates nothing.
 *
 * <p>It holds at most 32 MB, which is 64 s of 1024 channels. Above about 3200 channels that is too
 * short to fit on, and nothing is removed.
 */
public final class Calibration {
  private static final double LOWEST_RATE_HZ = 100;
  private static final double TARGET_RATE_HZ = 128;
  private static final double MOST_SECONDS = 600;
  private static final int MOST_SAMPLES = 1 << 23;

  private final SignalSpec signal;
  private final List<ChannelUse> roles;
  private final int framesPerRow;
  private final int capacityRows;
  private final double[] sums;
  private final float[][] traces;
  private int framesInRow;
  private int rows;

  /**
   * Makes room for that many seconds, or for as many as the bounds allow.
   *
   * @param ignored the labels of channels that are neither to be used nor to be changed
   * @throws IllegalArgumentException if the length is not a positive number
   */
  public Calibration(SignalSpec signal, double seconds, Set<String> ignored) {
    if (!(seconds > 0 && Double.isFinite(seconds))) {
      throw new IllegalArgumentException(
          "the calibration is " + seconds + " s; it must be above 0");
    }
    this.signal = signal;
    roles = ChannelUse.of(signal.labels(), ignored);
    framesPerRow = (int) Math.max(1, Math.round(signal.sampleRateHz() / TARGET_RATE_HZ));
    int wanted = (int) (Math.min(seconds, MOST_SECONDS) * rateHz());
    capacityRows = isPossible() ? Math.min(wanted, MOST_SAMPLES / roles.size()) : 0;
    sums = new double[roles.size()];
    traces = new float[roles.size()][capacityRows];
  }

  /** Takes {@code frames} frames from frame {@code from} of the array on, while there is room. */
  public void add(float[] interleaved, int from, int frames) {
    // A plain mean aliases, but on all channels alike, which leaves their mixing as it was.
    for (int frame = from; frame < from + frames && !isFull(); frame++) {
      int offset = frame * sums.length;
      for (int c = 0; c < sums.length; c++) {
        sums[c] += interleaved[offset + c];
      }
      advance(1);
    }
  }

  /** Notes that frames are missing. */
  public void skip(long frames) {
    for (long left = frames; left > 0 && !isFull(); ) {
      int count = (int) Math.min(left, framesPerRow - framesInRow);
      Arrays.fill(sums, Double.NaN);
      advance(count);
      left -= count;
    }
  }

  /** Whether more frames would be ignored. */
  public boolean isFull() {
    return rows == capacityRows;
  }

  /** Fits on what was collected, which may take seconds. It uses the samples up: call it once. */
  public ArtifactMatrix fit() {
    if (!isPossible()) {
      return ArtifactMatrix.none(
          signal.sampleRateHz() < LOWEST_RATE_HZ
              ? "the rate is below 100 Hz"
              : "there is no EOG, ECG or frontal scalp channel");
    }
    return ArtifactFit.of(new PreparedCalibration(traces, rows, rateHz(), roles), signal.labels());
  }

  private boolean isPossible() {
    return signal.sampleRateHz() >= LOWEST_RATE_HZ
        && roles.stream().anyMatch(ChannelUse::isReference);
  }

  private double rateHz() {
    return signal.sampleRateHz() / framesPerRow;
  }

  private void advance(int frames) {
    framesInRow += frames;
    if (framesInRow == framesPerRow) {
      for (int c = 0; c < sums.length; c++) {
        traces[c][rows] = (float) (sums[c] / framesPerRow);
        sums[c] = 0;
      }
      framesInRow = 0;
      rows++;
    }
  }
}
