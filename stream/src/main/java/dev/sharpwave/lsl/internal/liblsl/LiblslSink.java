package dev.sharpwave.lsl.internal.liblsl;

import com.sun.jna.Pointer;
import com.sun.jna.StringArray;
import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.LslException.Reason;
import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.outlet.Sink;
import dev.sharpwave.lsl.internal.protocol.FrameLayout;
import dev.sharpwave.lsl.internal.protocol.PeerText;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import dev.sharpwave.text.internal.XmlNode;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A liblsl outlet. liblsl tells nothing of its queues, so it cannot wait for room or see drops. */
final class LiblslSink implements Sink {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private final Pointer outlet;
  private final float[] frame;
  // Guarded by this object's monitor, as is every use of the outlet.
  private long lastPushNanos = System.nanoTime() - GRACE_NANOS;
  private boolean closed;

  LiblslSink(StreamHeader header, List<XmlNode> description) throws LslException {
    Pointer info =
        Liblsl.lsl_create_streaminfo(
            Liblsl.cString(header.name()),
            Liblsl.cString(header.type()),
            header.channelCount(),
            header.sampleRateHz(),
            header.format().liblslCode,
            Liblsl.cString(header.sourceId()));
    Pointer outlet = null;
    if (info != null) {
      append(Liblsl.lsl_get_desc(info), description);
      outlet = Liblsl.lsl_create_outlet(info, 0, LiblslTransport.BUFFER_SECONDS);
      Liblsl.lsl_destroy_streaminfo(info);
    }
    if (outlet == null) {
      throw new LslException(
          Reason.SETUP, "liblsl cannot publish " + PeerText.quote(header.name()));
    }
    this.outlet = outlet;
    frame = new float[header.channelCount()];
  }

  private static void append(Pointer parent, List<XmlNode> nodes) {
    for (XmlNode node : nodes) {
      byte[] name = Liblsl.cString(node.name());
      if (node.children().isEmpty()) {
        Liblsl.lsl_append_child_value(parent, name, Liblsl.cString(PeerText.oneLine(node.text())));
      } else {
        append(Liblsl.lsl_append_child(parent, name), node.children());
      }
    }
  }

  @Override
  public synchronized boolean awaitConsumer(long timeoutNanos) throws InterruptedException {
    Deadline deadline = new Deadline(System.nanoTime() + timeoutNanos);
    // Polled, since liblsl's own wait can be neither interrupted nor ended by closing.
    while (!closed && !hasConsumer() && !deadline.passed()) {
      TimeUnit.NANOSECONDS.timedWait(this, Math.min(POLL_NANOS, deadline.remainingNanos()));
    }
    return !closed && hasConsumer();
  }

  private boolean hasConsumer() {
    return Liblsl.lsl_have_consumers(outlet) != 0;
  }

  @Override
  public synchronized boolean push(
      float[] samples, double[] timestamps, int frames, long timeoutNanos) {
    beginPush();
    boolean accepted = true;
    for (int i = 0; i < frames; i++) {
      System.arraycopy(samples, i * frame.length, frame, 0, frame.length);
      int flush = i == frames - 1 ? 1 : 0;
      accepted &=
          Liblsl.lsl_push_sample_ftp(outlet, frame, FrameLayout.wireTimestamp(timestamps[i]), flush)
              == 0;
    }
    return accepted;
  }

  @Override
  public synchronized boolean pushMarker(String text, double timestampSeconds) {
    beginPush();
    try (StringArray values = new StringArray(new String[] {text}, "UTF-8")) {
      return Liblsl.lsl_push_sample_strtp(
              outlet, values, FrameLayout.wireTimestamp(timestampSeconds), 1)
          == 0;
    }
  }

  private void beginPush() {
    if (closed) {
      throw new IllegalStateException("the outlet is closed");
    }
    lastPushNanos = System.nanoTime();
  }

  @Override
  public synchronized boolean close(Deadline deadline) {
    if (closed) {
      return true;
    }
    closed = true;
    // Destroying the outlet discards its queues, so its threads get a moment to empty them.
    Deadline grace = new Deadline(lastPushNanos + GRACE_NANOS);
    try {
      while (hasConsumer() && !grace.passed() && !deadline.passed()) {
        TimeUnit.NANOSECONDS.timedWait(this, POLL_NANOS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Liblsl.lsl_destroy_outlet(outlet);
    return true;
  }
}
