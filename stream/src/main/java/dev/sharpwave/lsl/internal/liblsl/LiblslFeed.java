package dev.sharpwave.lsl.internal.liblsl;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.LslException.Reason;
import dev.sharpwave.lsl.MarkerInlet;
import dev.sharpwave.lsl.internal.inlet.Feed;
import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A liblsl inlet, with recovery and timestamp smoothing off, since both hide gaps. */
final class LiblslFeed implements Feed {
  // A native wait cannot be interrupted, and the inlet must not be destroyed during one.
  private static final double MAX_WAIT_SECONDS = 0.05;

  private final StreamHeader header;
  private final Pointer inlet;
  private final float[] frame;
  private final int[] error = new int[1];
  private volatile boolean closed;
  private boolean destroyed;

  LiblslFeed(StreamHeader header, Deadline deadline) throws LslException, InterruptedException {
    this.header = header;
    frame = new float[header.channelCount()];
    Pointer info =
        Liblsl.lsl_streaminfo_from_xml(Liblsl.cString(header.toXml(List.of()).toDocument()));
    Pointer inlet = null;
    if (info != null) {
      inlet = Liblsl.lsl_create_inlet(info, LiblslTransport.BUFFER_SECONDS, 0, 0);
      Liblsl.lsl_destroy_streaminfo(info);
    }
    if (inlet == null) {
      throw new LslException(Reason.SETUP, header.message("was refused by liblsl"));
    }
    this.inlet = inlet;
    try {
      subscribe(deadline);
    } catch (LslException | InterruptedException e) {
      close();
      throw e;
    }
  }

  private void subscribe(Deadline deadline) throws LslException, InterruptedException {
    do {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      Liblsl.lsl_open_stream(inlet, MAX_WAIT_SECONDS, error);
    } while (error[0] == Liblsl.ERROR_TIMEOUT && !deadline.passed());
    if (error[0] == Liblsl.ERROR_TIMEOUT) {
      throw new LslException(Reason.LOST, header.message("did not answer in time"));
    }
    checkError();
  }

  // Frame by frame: liblsl's chunk call waits for a full buffer, and discards a part-filled one
  // when the source is lost.
  @Override
  public synchronized int pull(
      float[] samples, double[] timestamps, int maxFrames, long timeoutNanos) throws LslException {
    checkOpen();
    int frames = 0;
    while (frames < maxFrames) {
      double wait = frames == 0 ? waitSeconds(timeoutNanos) : 0;
      double timestamp = Liblsl.lsl_pull_sample_f(inlet, frame, frame.length, wait, error);
      if (timestamp == 0 || error[0] != 0) {
        break;
      }
      System.arraycopy(frame, 0, samples, frames * frame.length, frame.length);
      timestamps[frames++] = timestamp;
    }
    if (frames == 0) {
      checkError();
    }
    return frames;
  }

  @Override
  public synchronized MarkerInlet.@Nullable Marker pullMarker(long timeoutNanos)
      throws LslException {
    checkOpen();
    int count = header.channelCount();
    try (Memory values = new Memory((long) count * Native.POINTER_SIZE)) {
      values.clear();
      double timestamp =
          Liblsl.lsl_pull_sample_str(inlet, values, count, waitSeconds(timeoutNanos), error);
      checkError();
      // liblsl allocates the strings even when no frame came.
      String text =
          Stream.of(values.getPointerArray(0, count))
              .map(Liblsl::takeString)
              .collect(Collectors.joining("\t"));
      return timestamp == 0 ? null : new MarkerInlet.Marker(text, timestamp);
    }
  }

  private static double waitSeconds(long timeoutNanos) {
    return Math.min(MAX_WAIT_SECONDS, timeoutNanos / 1e9);
  }

  private void checkOpen() throws LslException {
    if (closed) {
      throw new LslException(Reason.CLOSED, header.message("was closed on this side"));
    }
  }

  private void checkError() throws LslException {
    if (error[0] == Liblsl.ERROR_LOST) {
      throw new LslException(
          Reason.LOST, header.message("has ended: its source closed the connection"));
    }
    if (error[0] != 0 && error[0] != Liblsl.ERROR_TIMEOUT) {
      throw new LslException(Reason.PROTOCOL, header.message("gave liblsl error " + error[0]));
    }
  }

  @Override
  public void close() {
    closed = true;
    synchronized (this) {
      if (!destroyed) {
        destroyed = true;
        Liblsl.lsl_destroy_inlet(inlet);
      }
    }
  }
}
