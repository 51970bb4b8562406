package dev.sharpwave.stream.internal.subscribers;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.stream.internal.delivery.BuiltInListener;
import dev.sharpwave.stream.internal.delivery.Dispatcher;
import dev.sharpwave.stream.internal.delivery.Recipient;
import dev.sharpwave.stream.internal.delivery.Subscriber;
import dev.sharpwave.stream.internal.detection.PipelineState;
import java.util.Objects;
import java.util.concurrent.Flow;
import java.util.concurrent.SubmissionPublisher;
import org.jspecify.annotations.Nullable;

/** Carries a pipeline's confirmed events to one {@link Flow.Subscriber}, as it asks for them. */
public final class EventFlow implements BuiltInListener {
  // Delivers on the thread that offers or requests, so that it needs no thread of its own.
  private final SubmissionPublisher<Event> publisher;
  private final PipelineState state;
  private volatile @Nullable Subscriber attached;
  private volatile boolean cancelled;
  private @Nullable String failure;

  private EventFlow(int capacity, PipelineState state) {
    this.state = state;
    publisher = new SubmissionPublisher<>(Runnable::run, capacity);
  }

  public static void subscribe(
      Flow.Subscriber<? super Event> target,
      Dispatcher dispatcher,
      PipelineState state,
      int capacity) {
    var flow = new EventFlow(capacity, state);
    flow.publisher.subscribe(flow.new Forwarder(Objects.requireNonNull(target, "subscriber")));
    if (flow.cancelled || dispatcher.subscribe(Recipient.of(flow)).isEmpty()) {
      flow.detach();
    }
  }

  @Override
  public void attach(Subscriber subscriber) {
    attached = subscriber;
  }

  @Override
  public boolean wants(Event event) {
    return event.phase() == Event.Phase.CONFIRMED;
  }

  @Override
  public boolean wants(Status status) {
    return status.kind() == Status.Kind.PIPELINE_FAILED;
  }

  @Override
  public void onEvent(Event event) {
    Subscriber subscriber = Objects.requireNonNull(attached);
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
  public void detach() {
    Subscriber subscriber = attached;
    Throwable cause = state.failure();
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
    Subscriber subscriber = attached;
    if (subscriber != null) {
      subscriber.cancel();
    }
  }

  /** Ends the pipeline's thread as soon as the flow has ended, for whatever reason. */
  private final class Forwarder implements Flow.Subscriber<Event> {
    private final Flow.Subscriber<? super Event> target;

    Forwarder(Flow.Subscriber<? super Event> target) {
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
