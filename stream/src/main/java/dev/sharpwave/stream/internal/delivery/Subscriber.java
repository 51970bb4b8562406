package dev.sharpwave.stream.internal.delivery;

import com.lmax.disruptor.dsl.ProducerType;
import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.Webhook;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.journal.internal.Journal;
import dev.sharpwave.stream.Subscription;
import dev.sharpwave.stream.internal.Failures;
import dev.sharpwave.stream.internal.Settings;
import dev.sharpwave.stream.internal.concurrent.PipelineThreads;
import dev.sharpwave.stream.internal.concurrent.Ring;
import dev.sharpwave.text.internal.ErrorText;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One recipient, with the queue and the thread that keep it from holding up anyone else. */
public final class Subscriber implements Subscription {
  /** What {@link #busySinceNanos} returns between callbacks. */
  public static final long NOT_BUSY = Long.MIN_VALUE;

  private static final long REMINDER_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** Holds an event or else a callback. An event has no callback, since that would allocate. */
  private final class Slot implements Runnable {
    @Nullable Event event;
    long causedAtNanos;
    @Nullable Runnable callback;
    Journal.@Nullable Ticket ticket;

    @Override
    public void run() {
      if (callback != null) {
        callback.run();
      } else if (event != null && listener != null) {
        dispatcher.counters.deliveryLatency.record(busySinceNanos - causedAtNanos);
        switch (event.phase()) {
          case PROVISIONAL -> listener.onProvisional(event);
          case CONFIRMED -> listener.onEvent(event);
          case WITHDRAWN -> listener.onWithdrawn(event);
        }
      }
    }
  }

  /** How long one callback may run before it is reported as hung. */
  public final long timeoutNanos;

  private final String name;
  private final @Nullable Listener listener;
  private final @Nullable Consumer<Alert> alerts;
  private final Dispatcher dispatcher;
  private final Ring<Slot> queue;
  private final List<Runnable> firstCallbacks = new ArrayList<>();
  private final AtomicLong missed = new AtomicLong();
  private final AtomicReference<@Nullable String> unreportedFailure = new AtomicReference<>();
  private volatile long busySinceNanos = NOT_BUSY;
  private volatile boolean readingQueue;
  private volatile boolean cancelled;
  private volatile @Nullable Thread thread;

  // Used only by the subscriber's thread.
  private long missedWhenTold;
  private long toldAtNanos = System.nanoTime();
  private boolean handlingFailureReport;
  private boolean failureLogged;

  Subscriber(String name, Recipient recipient, Dispatcher dispatcher) {
    this.name = name;
    this.dispatcher = dispatcher;
    listener = recipient.listener();
    alerts = recipient.alerts();
    Settings settings = dispatcher.settings;
    timeoutNanos = Math.max(settings.subscriberTimeoutNanos, recipient.timeoutNanos());
    queue = new Ring<>(ProducerType.MULTI, settings.queueNotices, settings.waitMode, Slot::new);
  }

  /** Sets what the thread delivers first. It bypasses the queue, which may be too small for it. */
  void beginWith(List<Status> statuses, List<Alert> raised) {
    statuses.forEach(status -> firstCallbacks.add(() -> deliver(status)));
    for (Alert alert : raised) {
      announce(alert, null);
      firstCallbacks.add(() -> deliver(alert));
    }
  }

  void start(PipelineThreads threads) {
    if (listener instanceof BuiltInListener builtIn) {
      builtIn.attach(this);
    }
    try {
      thread = threads.start(name.replace(' ', '-'), this::run);
    } finally {
      if (thread == null) {
        cancel();
      }
    }
  }

  void postEvent(Event event, long causedAtNanos, Journal.@Nullable Ticket ticket) {
    boolean wanted =
        listener instanceof BuiltInListener builtIn ? builtIn.wants(event) : listener != null;
    if (wanted && !enqueue(event, causedAtNanos, null, ticket)) {
      countMissed(1);
    }
  }

  /** Unlike an event or an alert, a status does not wait for the journal. */
  void postStatus(Status status) {
    boolean wanted =
        listener instanceof BuiltInListener builtIn ? builtIn.wants(status) : listener != null;
    if (wanted && !postTask(() -> deliver(status))) {
      countMissed(1);
    }
  }

  void postAlert(Alert alert, Journal.@Nullable Ticket ticket) {
    if (alerts == null) {
      return;
    }
    long claim = queue.tryClaim();
    if (claim == Ring.FULL) {
      countMissed(1);
    } else {
      announce(alert, ticket);
      publish(claim, null, 0, () -> deliver(alert), ticket);
    }
  }

  /** A webhook learns of an alert ahead of the queue, so that it can post the most urgent first. */
  private void announce(Alert alert, Journal.@Nullable Ticket ticket) {
    if (alerts instanceof Webhook webhook) {
      webhook.expect(alert, ticket == null ? () -> {} : ticket::awaitWritten);
    }
  }

  /** Queues work for the subscriber's thread, and says whether there was room. Never waits. */
  public boolean postTask(Runnable task) {
    return enqueue(null, 0, task, null);
  }

  private boolean enqueue(
      @Nullable Event event,
      long causedAtNanos,
      @Nullable Runnable callback,
      Journal.@Nullable Ticket ticket) {
    long claim = queue.tryClaim();
    if (claim != Ring.FULL) {
      publish(claim, event, causedAtNanos, callback, ticket);
    }
    return claim != Ring.FULL;
  }

  private void publish(
      long claim,
      @Nullable Event event,
      long causedAtNanos,
      @Nullable Runnable callback,
      Journal.@Nullable Ticket ticket) {
    Slot slot = queue.slot(claim);
    slot.event = event;
    slot.causedAtNanos = causedAtNanos;
    slot.callback = callback;
    slot.ticket = ticket;
    queue.publish(claim);
  }

  private void run() {
    firstCallbacks.forEach(this::call);
    readingQueue = true;
    for (Slot slot = queue.take(); slot != null && !cancelled; slot = queue.take()) {
      if (slot.ticket != null) {
        slot.ticket.awaitWritten();
      }
      call(slot);
      slot.event = null;
      slot.callback = null;
      slot.ticket = null;
      queue.release();
      tellOfMissedNotices();
    }
    if (listener instanceof BuiltInListener builtIn) {
      builtIn.detach();
    }
  }

  private void deliver(Status status) {
    if (listener != null) {
      handlingFailureReport = status.kind() == Status.Kind.SUBSCRIBER_FAILED;
      listener.onStatus(status);
    }
  }

  private void deliver(Alert alert) {
    if (alerts != null) {
      alerts.accept(alert);
    }
  }

  // This status bypasses the queue, because the queue is what has been full.
  private void tellOfMissedNotices() {
    long untold = missed.get() - missedWhenTold;
    if (untold > 0 && (queue.backlog() == 0 || System.nanoTime() - toldAtNanos > REMINDER_NANOS)) {
      missedWhenTold += untold;
      toldAtNanos = System.nanoTime();
      String message = "this subscriber is too slow, and missed " + untold + " notices";
      call(() -> deliver(dispatcher.statuses.status(Status.Kind.SUBSCRIBER_SLOW, message)));
    }
  }

  private void call(Runnable callback) {
    if (cancelled) {
      return;
    }
    busySinceNanos = System.nanoTime();
    handlingFailureReport = false;
    try {
      callback.run();
    } catch (Throwable failure) { // Other JVM languages throw checked exceptions freely.
      dispatcher.counters.subscriberFailures.incrementAndGet();
      // It is described on this thread, where a message that blocks counts as a hung callback.
      String description = ErrorText.describe(failure);
      // Reporting a failure to handle such a report would go on for ever.
      if (!handlingFailureReport) {
        unreportedFailure.compareAndSet(null, description);
      }
      Failures.log(failureLogged ? Level.DEBUG : Level.WARNING, name + " threw", failure);
      failureLogged = true;
    } finally {
      busySinceNanos = NOT_BUSY;
      Thread.interrupted(); // One callback's interrupt must not break the next.
    }
  }

  public void countMissed(long notices) {
    missed.addAndGet(notices);
    dispatcher.counters.missedNotices.addAndGet(notices);
  }

  /** Lets the thread end when it has emptied its queue. */
  void finish() {
    queue.finish();
  }

  /** Gives up on the queue and interrupts the callback. Returns the notices left undelivered. */
  public long abandon() {
    // The current notice has been delivered, though its slot is not yet free.
    boolean inCallback = readingQueue && busySinceNanos != NOT_BUSY;
    cancel();
    long left = Math.max(0, queue.backlog() - (inCallback ? 1 : 0));
    countMissed(left);
    Optional.ofNullable(thread).ifPresent(Thread::interrupt);
    return left;
  }

  @Override
  public void cancel() {
    cancelled = true;
    dispatcher.remove(this);
    queue.finish();
  }

  @Override
  public long missedNotices() {
    return missed.get();
  }

  public boolean isCancelled() {
    return cancelled;
  }

  public boolean isIdle() {
    return readingQueue && queue.backlog() == 0 && busySinceNanos == NOT_BUSY;
  }

  public long busySinceNanos() {
    return busySinceNanos;
  }

  /** Describes the first exception since the last call, if there was one. */
  public @Nullable String takeFailure() {
    return unreportedFailure.getAndSet(null);
  }

  @Override
  public String toString() {
    return name;
  }
}
