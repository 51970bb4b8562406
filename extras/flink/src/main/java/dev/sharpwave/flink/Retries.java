package dev.sharpwave.flink;

import dev.sharpwave.file.internal.FileErrors;
import java.io.IOError;
import java.io.IOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.UnsupportedFileSystemSchemeException;

/** Tells a passing fault from a fault of one file, and both from a file system that is down. */
final class Retries {
  private static final List<Duration> PAUSES =
      List.of(Duration.ofMillis(250), Duration.ofSeconds(1), Duration.ofSeconds(3));

  /** Something that may be asked twice. */
  interface Request<T> {
    T send(FileSystem files) throws IOException;
  }

  /** A request failed every time, though the file system answers others. */
  static final class Exhausted extends IOException {
    private static final long serialVersionUID = 1;

    Exhausted(StorePath path, Exception cause) {
      super(
          path + ": the file system failed " + (PAUSES.size() + 1) + " times: " + messageOf(cause),
          cause);
    }
  }

  private Retries() {}

  /**
   * Sends a request until it is answered, if only by a refusal.
   *
   * @throws IOError if the file system is down. Nothing takes that for a bad recording, so it fails
   *     the task, and Flink starts the task again
   */
  static <T> T run(StorePath path, Request<T> request) throws IOException {
    URI address = path.toUri();
    for (int retries = 0; ; retries++) {
      try {
        return request.send(FileSystem.get(address));
      } catch (UnsupportedFileSystemSchemeException e) {
        throw new IllegalArgumentException(
            path
                + ": Flink has no file system for "
                + address.getScheme()
                + "://; its plugin must be installed",
            e);
      } catch (IOException | RuntimeException e) {
        // The clients of object stores throw unchecked exceptions too.
        Optional<IOException> refusal = refusal(e);
        if (refusal.isPresent()) {
          throw FileErrors.explain(path, refusal.get());
        } else if (retries < PAUSES.size()) {
          Log.warn(path + ": trying again after: " + messageOf(e));
          pause(PAUSES.get(retries));
        } else if (answers(path)) {
          throw new Exhausted(path, e);
        } else {
          throw new IOError(
              new IOException(path + ": the file system does not answer: " + messageOf(e), e));
        }
      }
    }
  }

  private static Optional<IOException> refusal(Exception e) {
    if (e instanceof NoSuchFileException
        || e instanceof AccessDeniedException
        || e instanceof FileAlreadyExistsException) {
      return Optional.of((IOException) e);
    }
    // Hadoop's, whose classes only its plugin can see.
    return e.getClass().getSimpleName().equals("AccessControlException")
        ? Optional.of(new AccessDeniedException(messageOf(e)))
        : Optional.empty();
  }

  /** Asks for a file that is not there, which no client can answer from memory. */
  private static boolean answers(StorePath path) {
    Path folder = Objects.requireNonNullElse(path.getParent(), path);
    var absent = StorePath.of(folder.resolve("." + UUID.randomUUID())).toFlink();
    try {
      absent.getFileSystem().exists(absent);
      return true;
    } catch (IOException | RuntimeException e) {
      return refusal(e).isPresent();
    }
  }

  private static void pause(Duration pause) {
    try {
      Thread.sleep(pause.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("stopped before the end");
    }
  }

  private static String messageOf(Exception e) {
    return Objects.requireNonNullElse(e.getMessage(), e.toString());
  }
}
