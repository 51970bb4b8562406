package dev.sharpwave.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A listener that keeps what it hears, and can be waited on. */
class Inbox implements Listener {
  private final List<Event> notices = new ArrayList<>();
  private final List<Status> statuses = new ArrayList<>();

  @Override
  public void onEvent(Event event) {
    keep(event, Event.Phase.CONFIRMED);
  }

  @Override
  public void onProvisional(Event event) {
    keep(event, Event.Phase.PROVISIONAL);
  }

  @Override
  public void onWithdrawn(Event event) {
    keep(event, Event.Phase.WITHDRAWN);
  }

  @Override
  public synchronized void onStatus(Status status) {
    statuses.add(status);
    notifyAll();
  }

  private synchronized void keep(Event event, Event.Phase expected) {
    assertThat(event.phase()).isEqualTo(expected);
    notices.add(event);
    notifyAll();
  }

  synchronized List<Event> notices() {
    return List.copyOf(notices);
  }

  List<Long> onsets() {
    return notices().stream().map(Event::onsetFrame).toList();
  }

  synchronized List<Status> statuses() {
    return List.copyOf(statuses);
  }

  List<String> messages(Status.Kind kind) {
    return statuses().stream().filter(s -> s.kind() == kind).map(Status::message).toList();
  }

  /** The first message of this kind, once there is one. */
  String await(Status.Kind kind) throws InterruptedException {
    await(kind.toString(), () -> !messages(kind).isEmpty());
    return messages(kind).get(0);
  }

  void awaitNotices(int count) throws InterruptedException {
    await(count + " notices", () -> notices().size() >= count);
  }

  synchronized void await(String what, BooleanSupplier done) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(Gate.DEADLINE_SECONDS);
    while (!done.getAsBoolean()) {
      long left = deadline - System.nanoTime();
      assertThat(left).as("time left to hear %s; heard %s", what, statuses).isPositive();
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
  }
}
