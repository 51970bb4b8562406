package dev.sharpwave.stream.internal.subscribers;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.Window;
import dev.sharpwave.detect.internal.window.WindowBatch;
import dev.sharpwave.stream.internal.delivery.BuiltInListener;
import dev.sharpwave.stream.internal.delivery.Recipient;
import dev.sharpwave.stream.internal.delivery.Subscriber;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries windows from the detection thread to a subscriber's, in batches that are reused. */
public final class WindowDelivery implements BuiltInListener, WindowBatch.Receiver {
  /** How much memory the batches that wait for one consumer may take. */
  private static final int MOST_WAITING_VALUES = 1 << 22;

  private static final int FEWEST_SLOTS = 8;

  private final class Slot implements Runnable {
    final WindowBatch batch;
    volatile boolean waiting;

    Slot(WindowBatch.Layout layout) {
      batch = new WindowBatch(layout);
    }

    @Override
    public void run() {
      try {
        batch.showTo(consumer);
      } finally {
        waiting = false;
      }
    }
  }

  private Consumer<? super Window> consumer = window -> {};

  /**
   * Only the detection thread uses the list. It grows only when more batches wait than ever before.
   */
  private final List<Slot> slots = new ArrayList<>();

  private int next;
  private volatile @Nullable Subscriber subscriber;

  /** Names the consumer, before its thread starts. */
  public Recipient to(Consumer<? super Window> target) {
    consumer = target;
    return new Recipient("the consumer of windows", this, null, 0);
  }

  @Override
  public void attach(Subscriber own) {
    subscriber = own;
  }

  @Override
  public void receive(WindowBatch batch) {
    Subscriber target = subscriber;
    if (target == null || target.isCancelled()) {
      return;
    }
    Slot slot = freeSlot(batch);
    if (slot != null) {
      slot.batch.copy(batch);
      slot.waiting = true;
      if (target.postTask(slot)) {
        next = (next + 1) % slots.size();
        return;
      }
      slot.waiting = false;
    }
    target.countMissed(1);
  }

  /** Slots come free in the order in which they were taken, so only the next one need be asked. */
  @SuppressWarnings(
      "ReferenceEquality") // Each engine has its own layout, and comparing the labels would be
  // slow.
  private @Nullable Slot freeSlot(WindowBatch batch) {
    if (slots.isEmpty() || slots.get(0).batch.layout != batch.layout) {
      slots.clear();
      next = 0;
      Stream.generate(() -> new Slot(batch.layout)).limit(FEWEST_SLOTS).forEach(slots::add);
    } else if (slots.get(next).waiting) {
      if ((long) slots.size() * batch.values.length > MOST_WAITING_VALUES) {
        return null;
      }
      slots.add(next, new Slot(batch.layout));
    }
    return slots.get(next);
  }

  @Override
  public boolean wants(Event event) {
    return false;
  }

  @Override
  public boolean wants(Status status) {
    return false;
  }

  @Override
  public void onEvent(Event event) {}

  @Override
  public void detach() {
    if (consumer instanceof WindowPublisher publisher) {
      publisher.close();
    }
  }
}
