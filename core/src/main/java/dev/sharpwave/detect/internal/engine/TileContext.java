package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.bank.BankDesign;
import dev.sharpwave.detect.internal.bank.SignalBank;
import dev.sharpwave.detect.internal.frontend.CheckedMontage;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.notice.Outbox;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the scanners of one tile share. */
public final class TileContext {
  private final Plan plan;
  private final SignalBank bank;
  private final LaneHealth health;
  private final Outbox outbox;
  private final Function<EventKind, ActiveLaneCounts> activeLanes;
  private final Map<EventKind, EventMerger> mergers = new EnumMap<>(EventKind.class);

  TileContext(
      Plan plan,
      BankDesign design,
      @Nullable CheckedMontage montage,
      Function<EventKind, ActiveLaneCounts> activeLanes,
      int firstChannel,
      int lanes) {
    this.plan = plan;
    this.activeLanes = activeLanes;
    bank = new SignalBank(design, lanes);
    outbox = new Outbox(plan.channels(), firstChannel, lanes);
    health = new LaneHealth(bank.input(), bank.learning(), bank::relearnHum, montage, outbox);
  }

  public Plan plan() {
    return plan;
  }

  public SignalBank bank() {
    return bank;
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

  /** The tile's one merger of a kind of event, which the tile then closes events in. */
  public EventMerger merger(EventKind kind) {
    boolean reported = plan.kinds().contains(kind);
    return mergers.computeIfAbsent(
        kind, unused -> new EventMerger(kind, reported, health, outbox, activeLanes.apply(kind)));
  }

  Collection<EventMerger> mergers() {
    return mergers.values();
  }
}
