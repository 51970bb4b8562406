package dev.sharpwave.stream;

import com.lmax.disruptor.dsl.ProducerType;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.journal.internal.Journal;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One listener, with the queue and the thread that keep it from troubling anyone else. */
final class Subscriber implements Subscription {
  private static final System.Logger LOG = System.getLogger(Pipeline.class.getName());
  private static final long REMINDER_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** What {@link #busySinceNanos} returns between callbacks. */
  static final long NOT_BUSY = Long.MIN_VALUE;

  private static final class Slot {
    @Nullable Object notice;
    long causedAtNanos;
    long ticket;
  }

  private final String name;
  private final Recipient recipient;
  private final Ring<Slot> queue;
  private final Counters counters;
  private final Storage storage;
  private final Statuses statuses;
  private final Consumer<Subscriber> onCancel;
  private final AtomicLong missed = new AtomicLong();
  private final AtomicReference<@Nullable Throwable> unreportedFailure = new AtomicReference<>();
  private volatile long busySinceNanos = NOT_BUSY;
  private volatile boolean greeted;
  private volatile boolean cancelled;
  private volatile @Nullable Thread thread;

  // The subscriber thread's own.
  private long missedWhenTold;
  private long toldAtNanos = System.nanoTime();
  private boolean failureLogged;

  Subscriber(
      String name,
      Recipient recipient,
      Settings settings,
      Counters counters,
      Storage storage,
      Statuses statuses,
      Consumer<Subscriber> onCancel) {
    this.name = name;
    this.recipient = recipient;
    this.counters = counters;
    this.storage = storage;
    this.statuses = statuses;
    this.onCancel = onCancel;
    queue = new Ring<>(ProducerType.MULTI, settings.queueNotices, settings.waitMode, Slot::new);
  }

  /** Starts the thread, which first delivers {@code standing}, however small the queue. */
  void start(Threads threads, List<Object> standing) {
    if (recipient.listener() instanceof Resident resident) {
      resident.moveIn(this);
    }
    thread = threads.start(name.replace(' ', '-'), () -> run(standing));
  }

  /** Queues an event, a status or an alert, or counts it as missed. Never waits. */
  void post(Object notice, long causedAtNanos, long ticket) {
    if (recipient.wants(notice) && !enqueue(notice, causedAtNanos, ticket)) {
      miss(1);
    }
  }

  /** Queues work for the thread, in order with the notices, and says whether there was room. */
  boolean postErrand(Runnable errand) {
    return enqueue(errand, 0, Journal.NO_TICKET);
  }

  private boolean enqueue(Object notice, long causedAtNanos, long ticket) {
    long claim = queue.tryClaim();
    if (claim == Ring.FULL) {
      return false;
    }
    Slot slot = queue.slot(claim);
    slot.notice = notice;
    slot.causedAtNanos = causedAtNanos;
    slot.ticket = ticket;
    queue.publish(claim);
    return true;
  }

  private void run(List<Object> standing) {
    standing.forEach(notice -> call(notice, System.nanoTime()));
    greeted = true;
    for (Slot slot = queue.take(); slot != null && !cancelled; slot = queue.take()) {
      Object notice = slot.notice;
      slot.notice = null;
      awaitJournal(slot.ticket);
      long now = System.nanoTime();
      if (notice instanceof Event) {
        counters.deliveryLatency.record(now - slot.causedAtNanos);
      }
      call(notice, now);
      queue.release();
      tellOfMisses(now);
    }
    if (recipient.listener() instanceof Resident resident) {
      resident.moveOut();
    }
  }

  private void awaitJournal(long ticket) {
    try {
      storage.await(ticket);
    } catch (InterruptedException e) {
      // Only an abandoned subscriber is interrupted, and it is called no more.
      Thread.currentThread().interrupt();
    }
  }

  // Not through the queue, which is the very thing that is full.
  private void tellOfMisses(long now) {
    long total = missed.get();
    if (total > missedWhenTold && (queue.backlog() == 0 || now - toldAtNanos > REMINDER_NANOS)) {
      String message =
          "this subscriber is too slow, and missed " + (total - missedWhenTold) + " notices";
      missedWhenTold = total;
      toldAtNanos = System.nanoTime();
      call(statuses.status(Status.Kind.SUBSCRIBER_SLOW, message), toldAtNanos);
    }
  }

  private void call(@Nullable Object notice, long now) {
    if (cancelled) {
      return;
    }
    busySinceNanos = now;
    try {
      recipient.hear(notice);
    } catch (Throwable failure) { // Other JVM languages throw checked exceptions freely.
      failed(notice, failure);
    } finally {
      busySinceNanos = NOT_BUSY;
      Thread.interrupted(); // One callback's interrupt must not break the next.
    }
  }

  private void failed(@Nullable Object notice, Throwable failure) {
    counters.subscriberFailures.incrementAndGet();
    // Reporting a failure to handle such a report would go on for ever.
    if (!(notice instanceof Status status && status.kind() == Status.Kind.SUBSCRIBER_FAILED)) {
      unreportedFailure.compareAndSet(null, failure);
    }
    LOG.log(failureLogged ? Level.DEBUG : Level.WARNING, name + " threw", failure);
    failureLogged = true;
  }

  void miss(long notices) {
    missed.addAndGet(notices);
    counters.missedNotices.addAndGet(notices);
  }

  /** Lets the thread end when it has emptied its queue. */
  void finish() {
    queue.finish();
  }

  /** Gives up on the queue and interrupts the callback. Returns the notices left undelivered. */
  long abandon() {
    // The notice in hand has been delivered, though its slot is not yet free.
    boolean inHand = greeted && busySinceNanos != NOT_BUSY;
    cancel();
    long left = Math.max(0, queue.backlog() - (inHand ? 1 : 0));
    miss(left);
    Thread running = thread;
    if (running != null) {
      running.interrupt();
    }
    return left;
  }

  @Override
  public void cancel() {
    cancelled = true;
    onCancel.accept(this);
    queue.finish();
  }

  @Override
  public long missedNotices() {
    return missed.get();
  }

  boolean isCancelled() {
    return cancelled;
  }

  boolean isIdle() {
    return greeted && queue.backlog() == 0 && busySinceNanos == NOT_BUSY;
  }

  long busySinceNanos() {
    return busySinceNanos;
  }

  /** The first exception since the last call, if there was one. */
  @Nullable Throwable takeFailure() {
    return unreportedFailure.getAndSet(null);
  }

  @Override
  public String toString() {
    return name;
  }
}
