package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;

/** Makes a status that is dated at the newest frame handed in. Any thread may call it. */
interface Statuses {
  Status status(Status.Kind kind, String message);
}
