package dev.sharpwave.lsl.internal.net;

import static java.lang.System.Logger.Level.DEBUG;

import dev.sharpwave.lsl.internal.protocol.PeerText;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Starts and releases threads and sockets. */
public final class Resources {
  private static final System.Logger LOG = System.getLogger(Resources.class.getName());
  private static final long JOIN_MILLIS = 2_000;

  private Resources() {}

  public static Thread daemon(String role, String streamName, Runnable task) {
    Thread thread = new Thread(task, "sharpwave-lsl-" + role + " " + PeerText.quote(streamName));
    thread.setDaemon(true);
    return thread;
  }

  /** Waits a bounded time for a thread that has been told to stop, keeping any interrupt. */
  public static void join(Thread thread) {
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

  /** Closes each that is not null, whether or not the others fail to. */
  public static void close(@Nullable Closeable... resources) {
    for (Closeable resource : resources) {
      try {
        if (resource != null) {
          resource.close();
        }
      } catch (IOException e) {
        LOG.log(DEBUG, "a socket failed to close", e);
      }
    }
  }
}
