package dev.sharpwave.file.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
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
      explained = new NoSuchFileException(file.toString(), null, reason(cause));
    } else if (cause instanceof AccessDeniedException) {
      explained = new AccessDeniedException(file.toString(), null, reason(cause));
    } else {
      explained = new IOException(file + ": " + reason(cause));
    }
    explained.initCause(cause);
    return explained;
  }

  /** The cause alone. */
  public static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return reason == null ? cause.toString() : reason;
  }
}
