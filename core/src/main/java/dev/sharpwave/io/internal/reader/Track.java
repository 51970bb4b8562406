package dev.sharpwave.io.internal.reader;

import java.io.IOException;
import java.util.List;

/** The channels of a file that share one rate. */
public record Track(double rateHz, List<Channel> channels, RecordedRuns runs, Opener opener) {
  /** Starts reading at the first frame. */
  public interface Opener {
    /** Reads only some channels, given by their rising positions in the track. */
    Decoder open(int[] chosen) throws IOException;
  }

  /** Gives the recorded frames in order, knowing nothing of gaps. */
  public interface Decoder {
    /** Writes exactly {@code frames} interleaved frames of microvolts to the start of an array. */
    void decode(float[] out, int frames) throws IOException;

    /**
     * Passes over frames of so many channels. Formats that can find a frame do so without reading.
     */
    default void skip(long frames, int channels) throws IOException {
      float[] unwanted = new float[Math.max(channels, 1 << 16)];
      for (long left = frames; left > 0; left -= unwanted.length / channels) {
        decode(unwanted, (int) Math.min(left, unwanted.length / channels));
      }
    }
  }
}
