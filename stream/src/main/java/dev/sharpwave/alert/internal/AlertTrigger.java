package dev.sharpwave.alert.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies one rule's hysteresis and refractory time to one cause that comes and goes. */
final class AlertTrigger {
  final AlertRule rule;

  private final ActiveAlerts alerts;
  private final double refractorySeconds;
  private final double clearAfterSeconds;
  private @Nullable AlertCondition present;
  private @Nullable String alertId;
  private boolean raised;
  private String clearRemark = "";
  private double raisedAtSeconds = Double.NEGATIVE_INFINITY;
  private double goneAtSeconds;

  AlertTrigger(AlertRule rule, ActiveAlerts alerts) {
    this.rule = rule;
    this.alerts = alerts;
    refractorySeconds = rule.refractory().toMillis() / 1e3;
    clearAfterSeconds = rule.clearAfter().toMillis() / 1e3;
  }

  /** A trigger for each of the host's rules for a cause, or else for the usual one. */
  static List<AlertTrigger> of(AlertRule usual, List<AlertRule> rules, ActiveAlerts alerts) {
    List<AlertTrigger> own = onRequest(usual.cause(), rules, alerts);
    return own.isEmpty() ? List.of(new AlertTrigger(usual, alerts)) : own;
  }

  /** A trigger for each of the host's rules for a cause. */
  static List<AlertTrigger> onRequest(
      Alert.Cause cause, List<AlertRule> rules, ActiveAlerts alerts) {
    return rules.stream()
        .filter(rule -> rule.cause() == cause)
        .map(rule -> new AlertTrigger(rule, alerts))
        .toList();
  }

  // These two count, because an iterator might be allocated at each tick.
  static void set(
      List<AlertTrigger> all,
      @Nullable AlertCondition condition,
      String remark,
      double nowSeconds) {
    for (int i = 0; i < all.size(); i++) {
      all.get(i).set(condition, remark, nowSeconds);
    }
  }

  static void tick(List<AlertTrigger> all, double nowSeconds) {
    for (int i = 0; i < all.size(); i++) {
      all.get(i).tick(nowSeconds);
    }
  }

  /**
   * The cause has gone out of sight. Its alert is raised if it was not yet, and is never cleared.
   */
  void leaveRaised(double nowSeconds) {
    if (present != null) {
      raisedAtSeconds = Double.NEGATIVE_INFINITY;
      tick(nowSeconds);
      setInSight(false);
      reset();
    }
  }

  void setInSight(boolean inSight) {
    if (present != null && raised) {
      alerts.setCourse(alertId, inSight ? Alert.Course.UNDER_WAY : Alert.Course.END_NOT_SEEN);
    }
  }

  /** The next condition is that of an earlier run's alert, which it raises again if it is up. */
  void continueAlert(String id) {
    alertId = id;
  }

  /** An earlier run has raised this alert for a condition that still holds. */
  void takeOver(String id, AlertCondition condition) {
    alertId = id;
    present = condition;
    raised = true;
  }

  boolean isPresent() {
    return present != null;
  }

  /** Makes the next condition raise an alert, whatever was raised or acknowledged before. */
  void reset() {
    present = null;
    raised = false;
    raisedAtSeconds = Double.NEGATIVE_INFINITY;
  }

  /** Takes the present condition, or null and a remark for the message if the cause is gone. */
  void set(@Nullable AlertCondition condition, String remark, double nowSeconds) {
    if (condition != null) {
      tick(nowSeconds);
    } else if (present != null) {
      clearRemark = remark;
      goneAtSeconds = nowSeconds;
    }
    present = condition;
    tick(nowSeconds);
  }

  void tick(double nowSeconds) {
    if (present != null && !raised && nowSeconds - raisedAtSeconds >= refractorySeconds) {
      raised = true;
      raisedAtSeconds = nowSeconds;
      alertId = alerts.raise(rule, alertId, present);
    } else if (present == null && raised && nowSeconds - goneAtSeconds >= clearAfterSeconds) {
      raised = false;
      alerts.clear(alertId, clearRemark);
    }
  }
}
