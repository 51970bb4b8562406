package dev.sharpwave.lsl.internal;

import static java.lang.System.Logger.Level.DEBUG;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Starts and releases threads and sockets. */
final class Resources {
  private static final System.Logger LOG = System.getLogger(Resources.class.getName());
  private static final long JOIN_MILLIS = 2_000;

  private Resources() {}

  static Thread daemon(String role, String streamName, Runnable task) {
    Thread thread = new Thread(task, "sharpwave-lsl-" + role + " " + PeerText.quote(streamName));
    thread.setDaemon(true);
    return thread;
  }

  /** Waits a bounded time for a thread that has been told to stop, keeping any interrupt. */
  static void join(Thread thread) {
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(JOIN_MILLIS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  static void close(@Nullable Closeable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (IOException e) {
      LOG.log(DEBUG, "a socket failed to close", e);
    }
  }
}
