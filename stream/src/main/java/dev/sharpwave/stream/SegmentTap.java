package dev.sharpwave.stream;

import dev.sharpwave.classify.internal.SegmentScanner;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.stream.internal.SignalTap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link SegmentScanner} as a subscriber. The detection thread only keeps the frames, and
 * queues an errand when a segment is whole; so a slow or failing classifier is reported like any
 * other subscriber.
 */
final class SegmentTap implements SignalTap, Resident, SegmentScanner.Host {
  /** While the classifier is busy with one segment, it is reminded of later ones this often. */
  private static final double REMINDER_SECONDS = 0.1;

  private final SegmentScanner.Job job;
  private volatile @Nullable Subscriber home;

  // The detection thread's.
  private @Nullable SegmentScanner fed;
  private long reminderFrames;
  private boolean announced;
  private long askedFor;
  private long askedAt;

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

  @Override
  public boolean wants(Object notice) {
    return notice instanceof Status
        || (job.stepSeconds().isEmpty() && Resident.isConfirmed(notice));
  }

  boolean isIdle() {
    return Objects.requireNonNull(home).isIdle();
  }

  @Override
  public void begin(SignalSpec recorded, Derivation derivation, long position) {
    fed = new SegmentScanner(job, this, derivation, position);
    reminderFrames = Math.round(REMINDER_SECONDS * recorded.sampleRateHz());
    announced = false;
  }

  @Override
  public void see(long position, float[] samples, int firstFrame, int frames) {
    SegmentScanner scanner = Objects.requireNonNull(fed);
    scanner.add(position, samples, firstFrame, frames);
    if (!announced) {
      announced = ask(() -> served = scanner);
    }
  }

  // Only now, so that the errand follows the statuses of these frames.
  @Override
  public void searched(long position) {
    SegmentScanner scanner = Objects.requireNonNull(fed);
    long wanted = scanner.wantedFrame();
    if (position >= wanted
        && (wanted != askedFor || position - askedAt >= reminderFrames)
        && ask(() -> scanner.catchUp(position))) {
      askedFor = wanted;
      askedAt = position;
    }
  }

  @Override
  public void end() {
    ask(Objects.requireNonNull(fed)::finish);
  }

  private boolean ask(Runnable errand) {
    Subscriber subscriber = home;
    return subscriber != null && subscriber.postErrand(errand);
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

  @Override
  public void onOverrun() {
    Objects.requireNonNull(home).miss(1);
  }

  @Override
  public boolean isCancelled() {
    return Objects.requireNonNull(home).isCancelled();
  }
}
