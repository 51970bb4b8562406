package dev.sharpwave.alert.internal;

import dev.sharpwave.alert.AlertRule;
import org.jspecify.annotations.Nullable;

/** Applies one rule's hysteresis and refractory time to one cause that comes and goes. */
final class Trigger {
  private final AlertRule rule;
  private final Board board;
  private final double refractorySeconds;
  private final double clearAfterSeconds;
  private @Nullable Sighting present;
  private @Nullable String alertId;
  private boolean announced;
  private String parting = "";
  private double raisedAtSeconds = Double.NEGATIVE_INFINITY;
  private double goneAtSeconds;

  Trigger(AlertRule rule, Board board) {
    this.rule = rule;
    this.board = board;
    refractorySeconds = rule.refractory().toMillis() / 1e3;
    clearAfterSeconds = rule.clearAfter().toMillis() / 1e3;
  }

  boolean isPresent() {
    return present != null;
  }

  void appear(Sighting sighting, double nowSeconds) {
    tick(nowSeconds);
    present = sighting;
    tick(nowSeconds);
  }

  /** The next sighting is news, whatever was raised or acknowledged before. */
  void forget() {
    present = null;
    announced = false;
    raisedAtSeconds = Double.NEGATIVE_INFINITY;
  }

  /** The cause is gone; {@code remark} is added to the alert's message. */
  void vanish(String remark, double nowSeconds) {
    if (present != null) {
      present = null;
      parting = remark;
      goneAtSeconds = nowSeconds;
    }
    tick(nowSeconds);
  }

  void tick(double nowSeconds) {
    if (present != null && !announced && nowSeconds - raisedAtSeconds >= refractorySeconds) {
      announced = true;
      raisedAtSeconds = nowSeconds;
      alertId = board.raise(rule, alertId, present);
    } else if (present == null && announced && nowSeconds - goneAtSeconds >= clearAfterSeconds) {
      announced = false;
      board.clear(alertId, parting);
    }
  }
}
