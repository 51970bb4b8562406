package dev.sharpwave.classify.internal;

import dev.sharpwave.detect.Status;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** The last few spells in which each channel was flagged as bad. For one thread. */
final class FaultHistory {
  private static final int KEPT = 16;
  private static final long OPEN = Long.MAX_VALUE;

  private record Spell(long from, long to) {}

  private final Map<String, Deque<Spell>> spells = new HashMap<>();

  void follow(Status status) {
    if (status.channel().isEmpty()) {
      return;
    }
    Deque<Spell> own = spells.computeIfAbsent(status.channel().get(), label -> new ArrayDeque<>());
    boolean open = !own.isEmpty() && own.getLast().to() == OPEN;
    switch (status.kind()) {
      case CHANNEL_INVALID, CHANNEL_FLAT, CHANNEL_SATURATED, CHANNEL_MAINS -> {
        if (!open) {
          own.add(new Spell(status.frame(), OPEN));
        }
      }
      case CHANNEL_RECOVERED -> {
        if (open) {
          own.add(new Spell(own.removeLast().from(), status.frame()));
        }
      }
      default -> {}
    }
    if (own.size() > KEPT) {
      own.removeFirst();
    }
  }

  boolean touch(String label, long fromFrame, long toFrame) {
    Deque<Spell> own = spells.get(label);
    return own != null
        && own.stream().anyMatch(spell -> spell.from() < toFrame && spell.to() > fromFrame);
  }
}
