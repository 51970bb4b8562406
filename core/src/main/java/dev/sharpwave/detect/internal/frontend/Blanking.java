package dev.sharpwave.detect.internal.frontend;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Takes the recorded channels that the host has blanked or marked bad out of the signal, by making
 * them NaN.
 */
public final class Blanking {
  private static final int SCRATCH_SAMPLES = 1 << 14;

  /** Is told as each blank begins and ends, before the frame in question is passed on. */
  public interface Edges {
    void blanked(int recordedChannel, long frame, boolean begins);
  }

  private record Edge(long frame, boolean begins, List<Integer> channels) {}

  private final PriorityQueue<Edge> edges =
      new PriorityQueue<>(
          Comparator.comparingLong(Edge::frame).thenComparing(edge -> !edge.begins));
  private final int[] blanks;
  private final BitSet bad = new BitSet();
  private final BitSet hidden = new BitSet();
  private float[] scratch = {};
  private boolean whole;

  public Blanking(int recordedChannels) {
    blanks = new int[recordedChannels];
  }

  public void blank(List<Integer> channels, long fromFrame, long toFrame) {
    edges.add(new Edge(fromFrame, true, channels));
    edges.add(new Edge(toFrame, false, channels));
  }

  /** These are the bad ones from now on. */
  public void setBad(BitSet channels) {
    bad.clear();
    bad.or(channels);
    update();
  }

  /** Tells a new search of the blanks that are under way. */
  public void repeat(long frame, Edges told) {
    for (int channel = 0; channel < blanks.length; channel++) {
      if (blanks[channel] > 0) {
        told.blanked(channel, frame, true);
      }
    }
  }

  /** Moves on to a frame, and returns how many of the frames from there on can be treated alike. */
  public int advance(long frame, int most, Edges told) {
    while (!edges.isEmpty() && edges.element().frame <= frame) {
      Edge edge = edges.remove();
      for (int channel : edge.channels) {
        blanks[channel] += edge.begins ? 1 : -1;
        if (blanks[channel] == (edge.begins ? 1 : 0)) {
          told.blanked(channel, edge.frame, edge.begins);
        }
      }
      update();
    }
    long alike = edges.isEmpty() ? most : Math.min(most, edges.element().frame - frame);
    return (int) (isActive() ? Math.min(alike, scratch.length / blanks.length) : alike);
  }

  private void update() {
    whole = true;
    for (int channel = 0; channel < blanks.length; channel++) {
      hidden.set(channel, blanks[channel] > 0 || bad.get(channel));
      whole &= blanks[channel] > 0;
    }
    if (isActive() && scratch.length == 0) {
      scratch = new float[Math.max(SCRATCH_SAMPLES, blanks.length)];
    }
  }

  public boolean isActive() {
    return !hidden.isEmpty();
  }

  /** Whether every channel is blanked. */
  public boolean isWhole() {
    return whole;
  }

  /** A copy of as many frames as {@link #advance} allowed, without the hidden channels. */
  public float[] apply(float[] samples, int firstFrame, int frames) {
    int channels = blanks.length;
    System.arraycopy(samples, firstFrame * channels, scratch, 0, frames * channels);
    for (int channel = hidden.nextSetBit(0);
        channel >= 0;
        channel = hidden.nextSetBit(channel + 1)) {
      for (int frame = 0; frame < frames; frame++) {
        scratch[frame * channels + channel] = Float.NaN;
      }
    }
    return scratch;
  }
}
