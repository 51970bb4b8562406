package dev.sharpwave.stream;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import java.util.Objects;
import java.util.concurrent.Flow;
import java.util.concurrent.SubmissionPublisher;
import org.jspecify.annotations.Nullable;

/** Carries a pipeline's confirmed events to one {@link Flow.Subscriber}, as it asks for them. */
final class EventFlow implements Resident {
  // Delivers on the thread that offers or requests, so that it needs no thread of its own.
  private final SubmissionPublisher<Event> publisher;
  private final Legs legs;
  private volatile @Nullable Subscriber home;
  private volatile boolean cancelled;
  private @Nullable String failure;

  private EventFlow(int capacity, Legs legs) {
    this.legs = legs;
    publisher = new SubmissionPublisher<>(Runnable::run, capacity);
  }

  static void subscribe(Flow.Subscriber<? super Event> target, Assembly parts, int capacity) {
    var flow = new EventFlow(capacity, parts.legs);
    flow.publisher.subscribe(flow.new Link(Objects.requireNonNull(target, "subscriber")));
    if (flow.cancelled || !parts.dispatcher.trySubscribe(Recipient.of(flow))) {
      flow.moveOut();
    }
  }

  @Override
  public void moveIn(Subscriber subscriber) {
    home = subscriber;
  }

  @Override
  public boolean wants(Object notice) {
    return Resident.isConfirmed(notice)
        || (notice instanceof Status status && status.kind() == Status.Kind.PIPELINE_FAILED);
  }

  @Override
  public void onEvent(Event event) {
    Subscriber subscriber = Objects.requireNonNull(home);
    if (cancelled || subscriber.missedNotices() > 0 || publisher.offer(event, null) < 0) {
      failure = "the subscriber was too slow, or asked for too few events, and has missed some";
      subscriber.cancel();
    }
  }

  @Override
  public void onStatus(Status status) {
    if (status.kind() == Status.Kind.PIPELINE_FAILED) {
      failure = status.message();
    }
  }

  @Override
  public void moveOut() {
    Subscriber subscriber = home;
    Throwable cause = legs.failure();
    if (failure == null && subscriber != null && subscriber.missedNotices() > 0) {
      failure = "the subscriber was too slow, and has missed events";
    }
    if (failure == null && cause == null) {
      publisher.close();
    } else {
      publisher.closeExceptionally(
          new IllegalStateException(
              Objects.requireNonNullElse(failure, "detection failed"), cause));
    }
  }

  private void stop() {
    cancelled = true;
    Subscriber subscriber = home;
    if (subscriber != null) {
      subscriber.cancel();
    }
  }

  /** Ends the pipeline's thread as soon as the flow has ended, for whatever reason. */
  private final class Link implements Flow.Subscriber<Event> {
    private final Flow.Subscriber<? super Event> target;

    Link(Flow.Subscriber<? super Event> target) {
      this.target = target;
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
      target.onSubscribe(
          new Flow.Subscription() {
            @Override
            public void request(long count) {
              subscription.request(count);
            }

            @Override
            public void cancel() {
              subscription.cancel();
              stop();
            }
          });
    }

    @Override
    public void onNext(Event event) {
      target.onNext(event);
    }

    @Override
    public void onError(Throwable error) {
      stop();
      target.onError(error);
    }

    @Override
    public void onComplete() {
      target.onComplete();
    }
  }
}
