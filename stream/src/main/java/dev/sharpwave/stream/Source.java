package dev.sharpwave.stream;

import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/**
 * A signal that a pipeline reads on a thread of its own, connecting again whenever it is lost. Only
 * that thread calls a source and its connections, unless a method says otherwise. Closing the
 * pipeline interrupts it. A source may block and allocate.
 */
@FunctionalInterface
public interface Source {
  /**
   * Connects, blocking for a second or two at most. The rate and channels may differ from those of
   * the last connection.
   *
   * @throws IOException if the source is not there now; the pipeline says so and asks again
   */
  Connection connect() throws IOException, InterruptedException;

  /** One unbroken connection to a source. */
  interface Connection extends AutoCloseable {
    /** What {@link #read} returns once the signal has ended for good, which closes the pipeline. */
    int END = -1;

    /** The nominal rate and the channels. */
    SignalSpec signal();

    /**
     * Copies the frames that have arrived, as many as fit, waiting up to {@code timeout} for the
     * first. The arrays are the pipeline's, and must not be kept.
     *
     * @param samples receives microvolts, frame after frame
     * @param timestamps receives each frame's time in seconds on the source's clock; if it is left
     *     alone, gaps within a connection cannot be found
     * @return the number of frames, 0 if none came in time, or {@link #END}
     * @throws IOException if the connection has broken
     */
    int read(float[] samples, double[] timestamps, Duration timeout)
        throws IOException, InterruptedException;

    /** What to add to a timestamp to put it on this machine's clock. Any thread may call it. */
    default double clockOffsetSeconds() {
      return 0;
    }

    /** What had to be assumed about the signal. Each is sent to subscribers as a status. */
    default List<String> warnings() {
      return List.of();
    }

    /** Disconnects. */
    @Override
    default void close() throws IOException {}
  }
}
