package dev.sharpwave.journal.internal;

import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.alert.internal.BedClock;
import dev.sharpwave.alert.internal.UnfinishedSeizure;
import dev.sharpwave.stream.internal.Failures;
import dev.sharpwave.stream.internal.concurrent.WakeUpSignal;
import dev.sharpwave.text.internal.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Writes lines to a file on a thread of its own. Thread-safe, and takes no lock.
 *
 * <p>Whoever adds a line gets a ticket and never waits. Subscribers wait for the ticket, so that
 * the line is in the file before anybody hears of it. While the disk is full or stuck they do not
 * wait, and the lines are kept in memory until it recovers.
 */
public final class Journal implements Runnable {
  private static final int MAX_QUEUED = 32_768;
  private static final long STUCK_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final long POLL_MILLIS = 20;
  private static final long IDLE = Long.MIN_VALUE;

  /** A line on its way to the file. */
  public final class Ticket {
    private final JournalLine line;
    private final long epochMillis = System.currentTimeMillis();
    private final long onsetMillis;
    private final CountDownLatch written = new CountDownLatch(1);

    private Ticket(JournalLine line) {
      this.line = line;
      onsetMillis = clock.millisAt(line.onsetSeconds());
    }

    /** Waits until the line is in the file, or the journal has a problem. Keeps an interrupt. */
    public void awaitWritten() {
      try {
        while (written.getCount() > 0 && problem() == null && !finished) {
          written.await(POLL_MILLIS, TimeUnit.MILLISECONDS);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private final String name;
  private final Disk disk;
  private final JournalReader earlierRuns;
  private final BedClock clock;
  private final Queue<Ticket> queue = new ConcurrentLinkedQueue<>();
  private final WakeUpSignal wakeUp = new WakeUpSignal();
  private final AtomicInteger queued = new AtomicInteger();
  private final AtomicLong dropped = new AtomicLong();
  private volatile long writingSinceNanos = IDLE;
  private volatile @Nullable String failure;
  private volatile boolean finished;
  private long sequence;

  Journal(String name, Disk disk, JournalReader earlierRuns, BedClock clock) {
    this.clock = clock;
    this.name = name;
    this.disk = disk;
    this.earlierRuns = earlierRuns;
    if (!earlierRuns.tornLine.isEmpty()) {
      add(JournalLine.remark("mended", "fragment", earlierRuns.tornLine));
    }
    add(JournalLine.remark("started", "unreadable_lines", earlierRuns.unreadableLines));
  }

  /** Opens or creates a journal, reading all of it. Nothing is written until it is run. */
  public static Journal open(Path file, BedClock clock) throws IOException {
    var reader = new JournalReader();
    var journal = new Journal(file.toString(), JournalFile.open(file, reader), reader, clock);
    if (reader.unreadableLines > 0) {
      String message = ": lines that could not be read, and may have held alerts: ";
      Failures.log(Level.WARNING, file + message + reader.unreadableLines, null);
    }
    return journal;
  }

  /** The alerts that earlier runs left raised. */
  public List<AlertNotice> unacknowledged() {
    return List.copyOf(earlierRuns.unacknowledged.values());
  }

  /** The seizure that was under way when the last run ended, if that was a short while ago. */
  public Optional<UnfinishedSeizure> unfinishedSeizure() {
    return earlierRuns.course.unfinished(Instant.now());
  }

  /** Queues a line and returns its ticket. If too many are queued, counts it and returns null. */
  public @Nullable Ticket add(JournalLine line) {
    if (queued.get() >= (line.important() ? 2 : 1) * MAX_QUEUED) {
      dropped.incrementAndGet();
      return null;
    }
    var ticket = new Ticket(line);
    queued.incrementAndGet();
    queue.add(ticket);
    wakeUp.signal();
    return ticket;
  }

  /** Why lines are not reaching the file, or null if they are. */
  public @Nullable String problem() {
    long since = writingSinceNanos;
    String cause = failure;
    if (cause == null && since != IDLE && System.nanoTime() - since > STUCK_NANOS) {
      cause = "its disk does not answer";
    } else if (cause == null && dropped.get() > 0) {
      cause = "its disk is too slow";
    }
    return cause == null
        ? null
        : "the journal " + name + " cannot be written: " + cause + ". Detection goes on";
  }

  /** Lets the thread end when it has written what is queued, or has failed to once more. */
  public void finish() {
    finished = true;
    wakeUp.signal();
  }

  @Override
  public void run() {
    try (disk) {
      for (List<Ticket> batch = take(); !batch.isEmpty(); batch = take()) {
        writingSinceNanos = System.nanoTime();
        write(encode(batch), batch.stream().anyMatch(ticket -> ticket.line.important()));
        writingSinceNanos = IDLE;
        failure = null;
        batch.forEach(ticket -> ticket.written.countDown());
      }
    } catch (Throwable e) {
      failure = Failures.explain(e);
      Failures.log(
          Level.WARNING, "the journal " + name + " lacks its last lines: " + failure, null);
    }
  }

  private List<Ticket> take() throws InterruptedException {
    wakeUp.await(() -> finished || !queue.isEmpty(), WakeUpSignal.NO_TIMEOUT);
    List<Ticket> batch = new ArrayList<>();
    while (!queue.isEmpty()) {
      batch.add(queue.remove());
    }
    queued.addAndGet(-batch.size());
    if (dropped.get() > 0) {
      batch.add(new Ticket(JournalLine.remark("lines_dropped", "count", dropped.getAndSet(0))));
    }
    return batch;
  }

  private byte[] encode(List<Ticket> batch) {
    var bytes = new ByteArrayOutputStream();
    if (sequence == 0 && earlierRuns.lacksLineFeed) {
      bytes.write('\n');
    }
    for (Ticket ticket : batch) {
      JsonObject json =
          new JsonObject()
              .with("version", JournalLine.VERSION)
              .with("kind", ticket.line.kind())
              .with("time", Instant.ofEpochMilli(ticket.epochMillis).toString())
              .with("run", clock.run)
              .with("seq", sequence++);
      ticket.line.fields().accept(json);
      if (!Double.isNaN(ticket.line.onsetSeconds())) {
        json.with("onset_time", BedClock.text(BedClock.local(ticket.onsetMillis)));
      }
      clock.bed.ifPresent(bed -> json.with("bed", bed));
      json.with("local_time", BedClock.text(BedClock.local(ticket.epochMillis)));
      bytes.writeBytes(json.toLineBytes());
    }
    return bytes.toByteArray();
  }

  private void write(byte[] lines, boolean force) throws IOException, InterruptedException {
    while (true) {
      boolean lastAttempt = finished;
      try {
        disk.append(lines, force);
        return;
      } catch (IOException e) {
        if (lastAttempt) {
          throw e;
        }
        failure = Failures.explain(e);
        wakeUp.await(() -> finished, RETRY_NANOS);
      }
    }
  }
}
