package dev.sharpwave.stream.internal.delivery;

import dev.sharpwave.detect.Status;

/** Makes a status that is dated at the newest frame handed in. Any thread may call it. */
public interface StatusFactory {
  Status status(Status.Kind kind, String message);
}
