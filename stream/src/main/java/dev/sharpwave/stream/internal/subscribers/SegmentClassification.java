package dev.sharpwave.stream.internal.subscribers;

import dev.sharpwave.classify.internal.SegmentScanner;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.stream.internal.SignalTap;
import dev.sharpwave.stream.internal.concurrent.HandOffLock;
import dev.sharpwave.stream.internal.delivery.BuiltInListener;
import dev.sharpwave.stream.internal.delivery.Dispatcher;
import dev.sharpwave.stream.internal.delivery.Recipient;
import dev.sharpwave.stream.internal.delivery.Subscriber;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link SegmentScanner} as a subscriber. The detection thread only stores the frames, and
 * queues a task when a segment is whole, so a slow or failing classifier is reported like any other
 * subscriber.
 */
public final class SegmentClassification
    implements SignalTap, BuiltInListener, SegmentScanner.Host {
  /** While the classifier is busy with one segment, a task for later ones is queued this often. */
  private static final double REPEAT_SECONDS = 0.1;

  private final SegmentScanner.Job job;
  private final HandOffLock order;
  private volatile @Nullable Subscriber subscriber;

  // Used only by the detection thread.
  private @Nullable SegmentScanner filling;
  private long repeatFrames;
  private boolean handedOver;
  private long queuedForFrame;
  private long queuedAtFrame;

  // Used only by the subscriber's thread, where it changes in order with the events.
  private @Nullable SegmentScanner classifying;

  public SegmentClassification(SegmentScanner.Job job, Dispatcher dispatcher) {
    this.job = job;
    order = dispatcher.order;
  }

  /** One task classifies every channel, and so may take as long as a step. */
  public Recipient asRecipient() {
    String name = job.stepSeconds().isPresent() ? "the state classifier" : "the HFO refiner";
    return new Recipient(name, this, null, (long) (1e9 * job.stepSeconds().orElse(0)));
  }

  @Override
  public void attach(Subscriber attached) {
    subscriber = attached;
  }

  @Override
  public boolean wants(Event event) {
    return job.stepSeconds().isEmpty() && event.phase() == Event.Phase.CONFIRMED;
  }

  public boolean isIdle() {
    return order.isIdle() && Objects.requireNonNull(subscriber).isIdle();
  }

  @Override
  public void begin(SignalSpec recorded, Derivation derivation, long position) {
    filling = new SegmentScanner(job, this, derivation, position);
    repeatFrames = Math.round(REPEAT_SECONDS * recorded.sampleRateHz());
    handedOver = false;
  }

  @Override
  public void see(long position, float[] samples, int firstFrame, int frames) {
    SegmentScanner scanner = Objects.requireNonNull(filling);
    scanner.add(position, samples, firstFrame, frames);
    if (!handedOver) {
      handedOver = post(() -> classifying = scanner);
    }
  }

  // The task is queued after the search, so that it follows the statuses of these frames.
  @Override
  public void searched(long position) {
    SegmentScanner scanner = Objects.requireNonNull(filling);
    long wanted = scanner.wantedFrame();
    if (position >= wanted
        && (wanted != queuedForFrame || position - queuedAtFrame >= repeatFrames)) {
      order.execute(() -> post(() -> scanner.catchUp(position)));
      queuedForFrame = wanted;
      queuedAtFrame = position;
    }
  }

  @Override
  public void end() {
    SegmentScanner scanner = Objects.requireNonNull(filling);
    order.execute(() -> post(scanner::finish));
  }

  private boolean post(Runnable task) {
    Subscriber attached = subscriber;
    return attached != null && attached.postTask(task);
  }

  @Override
  public void onEvent(Event event) {
    if (classifying != null) {
      classifying.onEvent(event);
    }
  }

  @Override
  public void onStatus(Status status) {
    if (classifying != null) {
      classifying.onStatus(status);
    }
  }

  @Override
  public void onOverrun() {
    Objects.requireNonNull(subscriber).countMissed(1);
  }

  @Override
  public boolean isCancelled() {
    return Objects.requireNonNull(subscriber).isCancelled();
  }
}
