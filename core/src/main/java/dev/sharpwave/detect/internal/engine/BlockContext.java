package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.dsp.internal.Rows;
import java.util.EnumMap;
import java.util.Map;

/** What the scanners of one block share. */
public final class BlockContext {
  private final Plan plan;
  private final Rows slope;
  private final LaneHealth health;
  private final Outbox outbox;
  private final Map<EventKind, EventMerger> mergers = new EnumMap<>(EventKind.class);

  BlockContext(Plan plan, Rows slope, LaneHealth health, Outbox outbox) {
    this.plan = plan;
    this.slope = slope;
    this.health = health;
    this.outbox = outbox;
  }

  public Plan plan() {
    return plan;
  }

  /** The front end's output, by analysis sample. */
  public Rows slope() {
    return slope;
  }

  public LaneHealth health() {
    return health;
  }

  public Outbox outbox() {
    return outbox;
  }

  public int lanes() {
    return health.lanes();
  }

  /** The block's one merger of a kind of event, which the block then closes events in. */
  public EventMerger merger(EventKind kind) {
    return mergers.computeIfAbsent(
        kind, unused -> new EventMerger(kind, plan.kinds().contains(kind), health, outbox));
  }

  Map<EventKind, EventMerger> mergers() {
    return mergers;
  }
}
