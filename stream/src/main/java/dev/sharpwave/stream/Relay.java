package dev.sharpwave.stream;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.MontageListener;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.signal.internal.Derivation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes the notices of one leg's detector read as those of the whole run. */
final class Relay implements MontageListener {
  // Leaves room for a million legs, and for more events in each than a year can hold.
  private static final int ID_BITS = 43;

  private final Listener next;
  private final long firstId;
  private @Nullable List<Status> held = new ArrayList<>();

  private @Nullable Derivation derivation;

  Relay(Listener next, int leg) {
    this.next = next;
    firstId = (long) leg << ID_BITS;
  }

  @Override
  public void onMontage(Derivation montage) {
    derivation = montage;
  }

  Derivation derivation() {
    return Objects.requireNonNull(derivation);
  }

  /** Returns what the detector said as it was set up, and passes on all that follows. */
  List<Status> open(Leg leg) {
    List<Status> startUp = new ArrayList<>();
    for (Status status : Objects.requireNonNull(held)) {
      // That gap is the time of the earlier legs.
      if (status.kind() != Status.Kind.GAP) {
        Status dated = leg.status(status.kind(), status.message());
        startUp.add(status.channel().map(dated::onChannel).orElse(dated));
      }
    }
    held = null;
    return startUp;
  }

  @Override
  public void onStatus(Status status) {
    if (held == null) {
      next.onStatus(status);
    } else {
      held.add(status);
    }
  }

  @Override
  public void onProvisional(Event event) {
    next.onProvisional(renumbered(event));
  }

  @Override
  public void onEvent(Event event) {
    next.onEvent(renumbered(event));
  }

  @Override
  public void onWithdrawn(Event event) {
    next.onWithdrawn(renumbered(event));
  }

  private Event renumbered(Event event) {
    return firstId > 0 && event instanceof Notice notice
        ? notice.withId(firstId + notice.id())
        : event;
  }
}
