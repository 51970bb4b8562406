package dev.sharpwave.lsl;

import dev.sharpwave.lsl.internal.protocol.PeerText;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a stream says about itself when it is discovered. Immutable. Its text comes from the peer:
 * escape it before it goes into a table or a page.
 */
public final class StreamInfo {
  final StreamHeader header;

  StreamInfo(StreamHeader header) {
    this.header = header;
  }

  /** The name that users know the stream by. It need not be unique. */
  public String name() {
    return header.name();
  }

  /** The kind of content, such as {@code EEG} or {@code Markers}. May be empty. */
  public String type() {
    return header.type();
  }

  /** The number of values in a frame. */
  public int channelCount() {
    return header.channelCount();
  }

  /** The nominal frames a second, or 0 for an irregular stream. */
  public double sampleRateHz() {
    return header.sampleRateHz();
  }

  /** LSL's name for the values' type: float32, double64, int8, int16, int32, int64 or string. */
  public String format() {
    return header.format().wireName();
  }

  /** Identifies the device across restarts. May be empty. */
  public String sourceId() {
    return header.sourceId();
  }

  /** Identifies this run of the outlet; it changes when the source restarts. */
  public String uid() {
    return header.uid();
  }

  /** The name that the source gives for its machine. May be empty. */
  public String hostname() {
    return header.hostname();
  }

  /** The IP address that the source answered from. */
  public String address() {
    return header.address();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StreamInfo that && uid().equals(that.uid());
  }

  @Override
  public int hashCode() {
    return uid().hashCode();
  }

  /** One line for the user, with no control characters. */
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s (type %s, %d x %s, %s, at %s:%d, source id %s)",
        PeerText.quote(name()),
        PeerText.quote(type()),
        channelCount(),
        format(),
        sampleRateHz() > 0 ? sampleRateHz() + " Hz" : "irregular",
        address(),
        header.dataPort(),
        PeerText.quote(sourceId()));
  }
}
