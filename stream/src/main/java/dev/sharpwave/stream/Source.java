package dev.sharpwave.stream;

import java.io.IOException;
import java.time.Duration;

/** A signal that a pipeline's own thread reads. */
interface Source {
  /**
   * Fills the arrays with the frames that have arrived, waiting only for the first.
   *
   * @return the number of frames, or 0 if none came in time
   * @throws IOException if the source has ended or broken
   */
  int read(float[] interleaved, double[] timestamps, Duration timeout)
      throws IOException, InterruptedException;
}
