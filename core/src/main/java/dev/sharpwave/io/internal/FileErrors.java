package dev.sharpwave.io.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Words for the JDK's file errors, many of which give only the file's name or only the cause. */
public final class FileErrors {
  private FileErrors() {}

  /** The same failure, with a message that names both the file and the cause. */
  public static IOException explain(Path file, IOException cause) {
    IOException explained;
    if (cause instanceof NoSuchFileException) {
      explained = new NoSuchFileException(file.toString(), null, "no such file or folder");
    } else if (cause instanceof AccessDeniedException) {
      explained = new AccessDeniedException(file.toString(), null, "permission denied");
    } else {
      String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
      explained = new IOException(file + ": " + (reason == null ? cause.toString() : reason));
    }
    explained.initCause(cause);
    return explained;
  }
}
