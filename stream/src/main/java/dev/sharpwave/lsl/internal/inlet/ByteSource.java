package dev.sharpwave.lsl.internal.inlet;

import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.internal.net.Deadline;
import java.nio.ByteBuffer;

/** The bytes that a source sends. */
public interface ByteSource {
  /** Reads what is there, or waits once for more. Returns the byte count, or -1 at the end. */
  int read(ByteBuffer into, long timeoutNanos) throws LslException;

  /** As {@link #read}, for an answer that must come by the deadline. */
  int readBefore(ByteBuffer into, Deadline deadline) throws LslException, InterruptedException;

  void close();
}
