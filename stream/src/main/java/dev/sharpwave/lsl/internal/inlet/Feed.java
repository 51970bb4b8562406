package dev.sharpwave.lsl.internal.inlet;

import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.MarkerInlet;
import org.jspecify.annotations.Nullable;

/** Receives a stream's samples. One thread pulls; any may close. A pull may return empty early. */
public interface Feed {
  /** Returns the frames that have arrived, unscaled, or waits for the first. */
  int pull(float[] samples, double[] timestamps, int maxFrames, long timeoutNanos)
      throws LslException;

  /** Returns the next frame of a string stream, if one comes in time. */
  MarkerInlet.@Nullable Marker pullMarker(long timeoutNanos) throws LslException;

  /** Disconnects. May be repeated. */
  void close();
}
