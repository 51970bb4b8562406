package dev.sharpwave.io.internal;

import java.io.IOException;

/** A file is in no format that has a reader, as opposed to being a damaged recording. */
public final class NotARecording extends IOException {
  private static final long serialVersionUID = 1;

  NotARecording(InputFile file, String cause) {
    super(file.path() + ": " + cause);
  }
}
