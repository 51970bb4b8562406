package dev.sharpwave.journal.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.AlertNotice;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Writes notices to a file on a thread of its own. Thread-safe.
 *
 * <p>Whoever adds a notice gets a ticket and never waits. Subscribers wait for the ticket, which
 * puts the line in the file before anybody hears of it; while the disk is full or stuck they do
 * not, and the lines are kept in memory for when it recovers.
 */
public final class Journal implements Runnable {
  /** A ticket that needs no waiting. */
  public static final long NO_TICKET = 0;

  private static final System.Logger LOG = System.getLogger(Journal.class.getName());
  private static final int MOST_WAITING = 32_768;
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final long IDLE = Long.MIN_VALUE;

  private record Entry(Object notice, long epochMillis) {}

  private final String name;
  private final Disk disk;
  private final Past past;
  private final Entries entries = new Entries();
  // Guarded by this.
  private List<Entry> waiting = new ArrayList<>();
  private long issued;
  private long written;
  private long dropped;
  private long writingSinceNanos = IDLE;
  private @Nullable String failure;
  private boolean finished;

  Journal(String name, Disk disk, Past past) {
    this.name = name;
    this.disk = disk;
    this.past = past;
    if (!past.fragment().isEmpty()) {
      remark("mended", "fragment", past.fragment());
    }
    remark("started", "unreadable_lines", past.unreadableLines());
  }

  /** Opens or creates a journal, reading all of it. Nothing is written until it is run. */
  public static Journal open(Path file) throws IOException {
    var past = new Past();
    var journal = new Journal(file.toString(), JournalFile.open(file, past), past);
    if (past.unreadableLines() > 0) {
      LOG.log(
          System.Logger.Level.WARNING,
          () ->
              file
                  + ": lines that could not be read, and may have held alerts: "
                  + past.unreadableLines());
    }
    return journal;
  }

  /** The alerts that earlier runs left raised. */
  public List<AlertNotice> unacknowledged() {
    return past.unacknowledged();
  }

  /** Queues an event, a status or an alert, and returns its ticket. */
  public synchronized long add(Object notice) {
    // Alerts matter most, and so have room of their own.
    if (waiting.size() >= (notice instanceof Alert ? 2 : 1) * MOST_WAITING) {
      dropped++;
      return NO_TICKET;
    }
    waiting.add(new Entry(notice, System.currentTimeMillis()));
    notifyAll();
    return ++issued;
  }

  /** Queues a line of another kind, with its fields as name, value, name, value. */
  public void remark(String kind, Object... fields) {
    add(new Entries.Remark(kind, List.of(fields)));
  }

  /** Waits until the ticket's line is in the file, or the journal is in {@link #trouble}. */
  public synchronized void await(long ticket) throws InterruptedException {
    while (written < ticket && trouble() == null && !finished) {
      TimeUnit.NANOSECONDS.timedWait(this, PATIENCE_NANOS / 10);
    }
  }

  /** Why lines are not reaching the file, or null if they are. */
  public synchronized @Nullable String trouble() {
    boolean stuck =
        writingSinceNanos != IDLE && System.nanoTime() - writingSinceNanos > PATIENCE_NANOS;
    String cause =
        failure != null
            ? failure
            : stuck ? "its disk does not answer" : dropped > 0 ? "its disk is too slow" : null;
    return cause == null
        ? null
        : "the journal " + name + " cannot be written: " + cause + ". Detection goes on";
  }

  /** Lets the thread end when it has written what is queued, or failed to once more. */
  public synchronized void finish() {
    finished = true;
    notifyAll();
  }

  @Override
  public void run() {
    try (disk) {
      var lines = new ByteArrayOutputStream();
      if (past.lacksLineFeed()) {
        lines.write('\n');
      }
      for (List<Entry> batch = take(); !batch.isEmpty(); batch = take()) {
        boolean force = false;
        for (Entry entry : batch) {
          lines.writeBytes(entries.line(entry.notice(), Instant.ofEpochMilli(entry.epochMillis())));
          force |= entry.notice() instanceof Alert || entry.notice() instanceof Entries.Remark;
        }
        write(lines.toByteArray(), force);
        wrote(batch.size());
        lines = new ByteArrayOutputStream();
      }
    } catch (IOException | InterruptedException | RuntimeException e) {
      failed(e);
      LOG.log(
          System.Logger.Level.WARNING,
          () -> "the journal " + name + " lacks its last lines: " + e.getMessage());
    }
  }

  private synchronized List<Entry> take() throws InterruptedException {
    while (waiting.isEmpty() && !finished) {
      wait();
    }
    List<Entry> batch = waiting;
    waiting = new ArrayList<>();
    if (dropped > 0) {
      remark("lines_dropped", "count", dropped);
      dropped = 0;
    }
    writingSinceNanos = System.nanoTime();
    return batch;
  }

  private void write(byte[] lines, boolean force) throws IOException, InterruptedException {
    while (true) {
      boolean lastChance = isFinished();
      try {
        disk.append(lines, force);
        return;
      } catch (IOException e) {
        if (lastChance) {
          throw e;
        }
        failed(e);
        pause();
      }
    }
  }

  private synchronized boolean isFinished() {
    return finished;
  }

  private synchronized void pause() throws InterruptedException {
    long deadline = System.nanoTime() + RETRY_NANOS;
    for (long left = RETRY_NANOS; left > 0 && !finished; left = deadline - System.nanoTime()) {
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
  }

  private synchronized void failed(Exception e) {
    failure = Objects.requireNonNullElse(e.getMessage(), e.toString());
    notifyAll();
  }

  private synchronized void wrote(int count) {
    written += count;
    writingSinceNanos = IDLE;
    failure = null;
    notifyAll();
  }
}
