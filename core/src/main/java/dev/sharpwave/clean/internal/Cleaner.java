package dev.sharpwave.clean.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Applies a matrix to one signal, frame by frame. A bad or stuck sample passes unchanged and never
 * reaches another channel: the last good one stands in for it while the correction fades out.
 *
 * <p>For one thread at a time. Allocates only when constructed.
 *
 * <p>A sample is bad if it is not finite or is absurdly far from its channel's level, and stuck if
 * it has not changed for 0.25 s.
 */
public final class Cleaner {
  private static final double FADE_SECONDS = 1;
  private static final double STUCK_SECONDS = 0.25;

  private final ArtifactMatrix matrix;
  private final Artifact[] artifacts;
  private final int[] channels;
  private final boolean[] isInput;
  private final boolean[] isGood;
  private final float[] previous;
  private final int[] repeats;
  private final double[] heldUv;
  private final double[] sources;
  private final int fadeFrames;
  private final int stuckFrames;
  private int strengthFrames;

  /** Starts at full strength or, with {@code fadeIn}, reaches it within a second. */
  public Cleaner(ArtifactMatrix matrix, double rateHz, boolean fadeIn) {
    this.matrix = matrix;
    int width = matrix.levelUv.length;
    artifacts = matrix.artifacts.toArray(new Artifact[0]);
    channels =
        IntStream.range(0, width)
            .filter(c -> matrix.artifacts.stream().anyMatch(a -> a.patternUv[c] != 0))
            .toArray();
    isInput = new boolean[width];
    for (Artifact artifact : artifacts) {
      for (int c : channels) {
        isInput[c] |= artifact.weightsPerUv[c] != 0;
      }
    }
    isGood = new boolean[width];
    previous = new float[width];
    repeats = new int[width];
    heldUv = new double[width];
    sources = new double[artifacts.length];
    fadeFrames = (int) Math.ceil(FADE_SECONDS * rateHz);
    stuckFrames = (int) Math.ceil(STUCK_SECONDS * rateHz);
    strengthFrames = fadeIn ? 0 : fadeFrames;
  }

  /** Cleans {@code frames} frames in place, from frame {@code from} of the array on. */
  public void apply(float[] interleaved, int from, int frames) {
    if (artifacts.length == 0) {
      return;
    }
    for (int frame = from; frame < from + frames; frame++) {
      int offset = frame * heldUv.length;
      boolean sound = take(interleaved, offset);
      if (strengthFrames > 0) {
        subtract(interleaved, offset, (double) strengthFrames / fadeFrames);
      }
      strengthFrames = Math.max(0, Math.min(fadeFrames, strengthFrames + (sound ? 1 : -1)));
    }
  }

  /** Notes a frame's good samples, and returns whether every input had one. */
  private boolean take(float[] interleaved, int offset) {
    boolean sound = true;
    for (int c : channels) {
      float sample = interleaved[offset + c];
      repeats[c] = sample == previous[c] ? Math.min(stuckFrames, repeats[c] + 1) : 0;
      previous[c] = sample;
      double uv = sample - matrix.levelUv[c];
      isGood[c] = Math.abs(uv) <= matrix.reachUv[c] && repeats[c] < stuckFrames;
      if (isGood[c]) {
        heldUv[c] = uv;
      } else if (isInput[c]) {
        sound = false;
      }
    }
    return sound;
  }

  private void subtract(float[] interleaved, int offset, double strength) {
    Arrays.fill(sources, 0);
    for (int k = 0; k < artifacts.length; k++) {
      double[] weightsPerUv = artifacts[k].weightsPerUv;
      for (int c : channels) {
        sources[k] += weightsPerUv[c] * heldUv[c];
      }
    }
    for (int c : channels) {
      if (isGood[c]) {
        double uv = 0;
        for (int k = 0; k < artifacts.length; k++) {
          uv += artifacts[k].patternUv[c] * sources[k];
        }
        interleaved[offset + c] = (float) (interleaved[offset + c] - strength * uv);
      }
    }
  }
}
