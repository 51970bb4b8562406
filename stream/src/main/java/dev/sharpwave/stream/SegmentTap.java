package dev.sharpwave.stream;

import dev.sharpwave.classify.internal.SegmentScanner;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.stream.internal.SignalTap;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link SegmentScanner} as a subscriber. The detection thread only keeps the frames, and
 * queues an errand when a segment is whole; so a slow or failing classifier is reported like any
 * other subscriber.
 */
final class SegmentTap implements SignalTap, Resident {
  private final SegmentScanner.Job job;
  private final AtomicBoolean asked = new AtomicBoolean();
  private volatile @Nullable Subscriber home;

  // The detection thread's.
  private @Nullable SegmentScanner fed;
  private Runnable catchUp = () -> {};
  private boolean announced;

  // The subscriber thread's. It changes in order with the events.
  private @Nullable SegmentScanner served;

  SegmentTap(SegmentScanner.Job job) {
    this.job = job;
  }

  /** One errand classifies every channel, and so may take as long as a step. */
  Recipient asRecipient() {
    String name = job.stepSeconds().isPresent() ? "the state classifier" : "the HFO refiner";
    return new Recipient(name, this, null, (long) (1e9 * job.stepSeconds().orElse(0)));
  }

  @Override
  public void moveIn(Subscriber subscriber) {
    home = subscriber;
  }

  private boolean ask(Runnable errand) {
    Subscriber subscriber = home;
    return subscriber != null && subscriber.postErrand(errand);
  }

  @Override
  public void begin(SignalSpec recorded, Derivation derivation, long position) {
    var scanner = new SegmentScanner(job, derivation, position);
    fed = scanner;
    announced = false;
    catchUp =
        () -> {
          asked.set(false);
          served = scanner;
          scanner.catchUp();
        };
  }

  @Override
  public void see(long position, float[] samples, int firstFrame, int frames) {
    boolean due = Objects.requireNonNull(fed).add(position, samples, firstFrame, frames);
    if (!announced) {
      announced = ask(catchUp);
    } else if (due && !asked.getAndSet(true) && !ask(catchUp)) {
      asked.set(false);
    }
  }

  @Override
  public void end() {
    ask(Objects.requireNonNull(fed)::finish);
  }

  @Override
  public void onEvent(Event event) {
    if (served != null) {
      served.onEvent(event);
    }
  }

  @Override
  public void onStatus(Status status) {
    if (served != null) {
      served.onStatus(status);
    }
  }
}
