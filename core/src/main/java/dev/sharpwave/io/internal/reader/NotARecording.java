package dev.sharpwave.io.internal.reader;

import dev.sharpwave.io.internal.input.InputFile;
import java.io.IOException;

/** A file is in no format that has a reader, as opposed to being a damaged recording. */
public final class NotARecording extends IOException {
  private static final long serialVersionUID = 1;

  public NotARecording(InputFile file, String cause) {
    super(file.path() + ": " + cause);
  }
}
