package dev.sharpwave.bench.internal;

import java.time.Duration;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the widths to try, closing in on the widest that meets a latency budget.
 *
 * <p>The load suggests the next width. It then bisects until a pass and a miss are within 10% of
 * each other.
 */
public final class LimitSearch {
  private static final double CLOSE_ENOUGH = 1.1;
  private static final double AIMED_LOAD = 0.7;
  private static final double LEAST_STEP = 1.3;
  private static final double MOST_STEP = 16;
  private static final int MOST_DOUBTS = 2;

  private final Duration budget;
  private final int widest;
  private @Nullable Trial passed;
  private @Nullable Trial failed;
  private int doubtedChannels;
  private int doubtsLeft = MOST_DOUBTS;

  LimitSearch(Duration budget, int widest) {
    this.budget = budget;
    this.widest = widest;
  }

  /** Takes the first trial, or that of the width which {@link #next} gave. */
  void add(Trial trial) {
    boolean repeated = trial.channels() == doubtedChannels;
    doubtedChannels = 0;
    if (trial.meets(budget)) {
      passed = trial;
    } else if (!repeated
        && doubtsLeft > 0
        && passed != null
        && trial.keptUp()
        && trial.load() < AIMED_LOAD) {
      // One stall of the machine can spoil a trial, and all later ones would build on it.
      doubtedChannels = trial.channels();
      doubtsLeft--;
    } else {
      failed = trial;
    }
  }

  /** The width to try, or empty if no trial could tell more. */
  OptionalInt next() {
    if (doubtedChannels > 0) {
      return OptionalInt.of(doubtedChannels);
    }
    int low = widestPassed().orElse(0);
    int high = narrowestFailed().orElse(widest + 1);
    double guess;
    if (passed != null && failed != null) {
      if (high <= low * CLOSE_ENOUGH) {
        return OptionalInt.empty();
      }
      guess = Math.sqrt((double) low * high);
    } else if (passed != null) {
      guess = low * Math.min(MOST_STEP, Math.max(LEAST_STEP, AIMED_LOAD / passed.load()));
    } else if (failed != null) {
      // A miss at a light load is down to bursts or to the machine, and needs a long step.
      guess = high * (failed.load() > AIMED_LOAD ? AIMED_LOAD / LEAST_STEP / failed.load() : 0.25);
    } else {
      throw new IllegalStateException("the search needs a first trial");
    }
    return high - low <= 1
        ? OptionalInt.empty()
        : OptionalInt.of((int) Math.max(low + 1, Math.min(high - 1, Math.round(guess))));
  }

  /** The widest that was run and met the budget. */
  public OptionalInt widestPassed() {
    return passed == null ? OptionalInt.empty() : OptionalInt.of(passed.channels());
  }

  /** The narrowest that was run and did not. */
  public OptionalInt narrowestFailed() {
    return failed == null ? OptionalInt.empty() : OptionalInt.of(failed.channels());
  }

  /** Whether it has ended by itself, and not for want of time. */
  public boolean isSettled() {
    return next().isEmpty();
  }
}
