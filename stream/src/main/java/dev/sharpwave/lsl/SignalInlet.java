package dev.sharpwave.lsl;

import dev.sharpwave.lsl.internal.InletConnection;
import dev.sharpwave.lsl.internal.protocol.ChannelMetadata;
import dev.sharpwave.signal.SignalSpec;
import java.time.Duration;
import java.util.List;

/**
 * A connection to one signal. One thread at a time may {@link #pull}; any thread may call the rest.
 * It does not reconnect, since a restarted source may have another rate or other channels: open it
 * again and compare {@link #signal}, or let a pipeline read the stream.
 *
 * <p>Labels and units come from {@code desc/channels/channel}. A repeated label gets its channel's
 * number, as in {@code Fp1#3}. Values whose unit is missing or is no voltage are left unchanged,
 * with a warning.
 *
 * <p>The source is asked to queue a minute of signal for a slow reader. Past that, a liblsl source
 * drops its oldest frames, and only the timestamps show it. A source is lost once it has sent
 * neither samples nor clock replies for about 5 s.
 */
public final class SignalInlet implements AutoCloseable {
  private final StreamInfo info;
  private final SignalSpec signal;
  private final ChannelMetadata metadata;
  private final InletConnection connection;

  SignalInlet(StreamInfo info, ChannelMetadata metadata, InletConnection connection) {
    this.info = info;
    this.signal = SignalSpec.of(info.sampleRateHz(), metadata.labels()).withTypes(metadata.types());
    this.metadata = metadata;
    this.connection = connection;
  }

  /** The stream, as it was discovered. */
  public StreamInfo info() {
    return info;
  }

  /** The nominal rate and the labels. Channels with no label are Ch1, Ch2 and so on. */
  public SignalSpec signal() {
    return signal;
  }

  /** What had to be assumed about labels and units. Show these to the user; they are not logged. */
  public List<String> warnings() {
    return metadata.warnings();
  }

  /**
   * Copies the frames that have arrived, as many as fit both arrays, waiting up to {@code timeout}
   * for the first. Does not allocate, and keeps neither array.
   *
   * @param samples receives microvolts, interleaved by frame
   * @param timestamps receives each frame's time in seconds on the source's clock, unsmoothed, so
   *     that gaps show
   * @return the number of frames, or 0 if the source is still there but sent nothing in time
   * @throws LslException {@code LOST} once the source has closed or stopped answering, {@code
   *     PROTOCOL} if it sent nonsense, {@code CLOSED} after {@link #close}
   * @throws IllegalArgumentException if the arrays cannot hold one frame
   */
  public int pull(float[] samples, double[] timestamps, Duration timeout)
      throws LslException, InterruptedException {
    int channels = signal.channelCount();
    int maxFrames = Math.min(samples.length / channels, timestamps.length);
    if (maxFrames == 0) {
      throw new IllegalArgumentException(
          "a frame needs room for %s samples and 1 timestamp, but the arrays hold %s and %s"
              .formatted(channels, samples.length, timestamps.length));
    }
    int frames = connection.pull(samples, timestamps, maxFrames, timeout);
    metadata.toMicrovolts(samples, frames);
    return frames;
  }

  /**
   * What to add to a timestamp to put it on {@link Lsl#clockSeconds}, measured about once a second;
   * NaN until the source has answered a clock probe. Never blocks or allocates.
   */
  public double clockOffsetSeconds() {
    return connection.clockOffsetSeconds();
  }

  /** Disconnects, and ends a {@link #pull} that is waiting. May be repeated. */
  @Override
  public void close() {
    connection.close();
  }
}
