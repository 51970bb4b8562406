package dev.sharpwave.detect.internal.frontend;

import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.notice.Outbox;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the listener that one lane has failed, has another fault now, or has recovered. */
final class FaultReporter {
  /** Another cause must last a second to be told, and ten if this outage has had it before. */
  private static final int NEW_CAUSE_REVIEWS = 20;

  private static final int OLD_CAUSE_REVIEWS = 200;

  private final Outbox outbox;
  private final int lane;
  private final Set<Fault> told = EnumSet.noneOf(Fault.class);
  private @Nullable Fault lastTold;
  private @Nullable Fault current;
  private long reviews;

  FaultReporter(Outbox outbox, int lane) {
    this.outbox = outbox;
    this.lane = lane;
  }

  /** Whether the listener takes the lane to be out. */
  boolean isOut() {
    return lastTold != null;
  }

  /** Takes each review's finding, which may concern a contact that the lane is derived from. */
  void note(@Nullable Fault fault, boolean ofContact) {
    reviews = fault == current ? reviews + 1 : 1;
    current = fault;
    if (fault == null || fault == lastTold) {
      return;
    }
    if (!isOut() || reviews >= (told.contains(fault) ? OLD_CAUSE_REVIEWS : NEW_CAUSE_REVIEWS)) {
      lastTold = fault;
      told.add(fault);
      String subject = ofContact ? " rests on a contact that " : " ";
      outbox.status(
          fault.kind,
          lane,
          subject
              + fault.predicate
              + (fault == Fault.MAINS
                  ? ", and is searched only for seizures"
                  : ", and is not searched")
              + (fault == Fault.MARKED_BAD ? "" : " until its signal returns"));
    }
  }

  /** The lane is searched from now on. */
  void recover() {
    if (isOut()) {
      lastTold = null;
      told.clear();
      outbox.status(Status.Kind.CHANNEL_RECOVERED, lane, " is searched again");
    }
  }
}
