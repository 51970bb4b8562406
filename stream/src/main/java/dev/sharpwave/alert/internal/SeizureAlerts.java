package dev.sharpwave.alert.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.detect.Event;
import dev.sharpwave.text.internal.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies the rules for a seizure, for one that lasts, and for their share of the time. */
final class SeizureAlerts {
  /** A burden's alert clears at this share of the burden that raised it. */
  private static final double CLEAR_SHARE = 0.7;

  private record Span(double fromSeconds, double toSeconds) {}

  private final List<AlertTrigger> began;
  private final List<AlertTrigger> lasting;
  private final List<AlertTrigger> burdens;
  private final double longestWindowSeconds;
  private final Deque<Span> past = new ArrayDeque<>();
  private @Nullable Event open;
  private double checkedAtSeconds;

  SeizureAlerts(List<AlertRule> rules, ActiveAlerts alerts) {
    began = AlertTrigger.of(AlertRule.seizure(), rules, alerts);
    lasting = AlertTrigger.of(AlertRule.longSeizure(), rules, alerts);
    burdens =
        rules.stream()
            .filter(rule -> rule.cause() == Alert.Cause.SEIZURE_BURDEN)
            .map(rule -> new AlertTrigger(rule, alerts))
            .toList();
    longestWindowSeconds =
        burdens.stream().mapToDouble(SeizureAlerts::windowSeconds).max().orElse(0);
  }

  static boolean applies(AlertRule rule) {
    return switch (rule.cause()) {
      case SEIZURE, LONG_SEIZURE, SEIZURE_BURDEN -> true;
      default -> false;
    };
  }

  /** The first notice raises the alert, because a seizure is confirmed only once it is over. */
  void onEvent(Event event, double nowSeconds) {
    if (event.phase() == Event.Phase.PROVISIONAL) {
      open = event;
      String message =
          String.format(
              Locale.ROOT,
              "a seizure began at %.1f s, led by %s",
              event.onsetSeconds(),
              event.channel());
      AlertTrigger.set(
          began,
          new AlertCondition(event.onsetSeconds(), event.channel(), message),
          "",
          nowSeconds);
      return;
    }
    open = null;
    String remark = "; withdrawn, as it was not seen to last";
    if (event.phase() == Event.Phase.CONFIRMED) {
      past.addLast(new Span(event.onsetSeconds(), event.onsetSeconds() + event.durationSeconds()));
      // In a backlog, a whole seizure can pass between two ticks.
      AlertTrigger.tick(began, nowSeconds);
      checkLength(event, event.durationSeconds(), nowSeconds);
      remark = "; seen for " + Math.round(event.durationSeconds()) + " s";
    }
    for (List<AlertTrigger> triggers : List.of(began, lasting)) {
      if (event.endSeen()) {
        AlertTrigger.set(triggers, null, remark, nowSeconds);
      } else {
        triggers.forEach(trigger -> trigger.leaveRaised(nowSeconds));
      }
    }
    checkBurden(nowSeconds);
  }

  /** A source that stalls ends no seizure, but nobody can say that it goes on. */
  void setInSight(boolean inSight) {
    Stream.concat(began.stream(), lasting.stream()).forEach(trigger -> trigger.setInSight(inSight));
  }

  void tick(double nowSeconds) {
    AlertTrigger.tick(began, nowSeconds);
    AlertTrigger.tick(lasting, nowSeconds);
    if (nowSeconds - checkedAtSeconds >= 1 && (open != null || !past.isEmpty())) {
      checkedAtSeconds = nowSeconds;
      if (open != null) {
        checkLength(open, nowSeconds - open.onsetSeconds(), nowSeconds);
      }
      checkBurden(nowSeconds);
    }
  }

  private void checkLength(Event seizure, double seconds, double nowSeconds) {
    for (AlertTrigger trigger : lasting) {
      if (!trigger.isPresent() && seconds >= windowSeconds(trigger)) {
        String message =
            String.format(
                Locale.ROOT,
                "the seizure that began at %.1f s has not been seen to end after %s min",
                seizure.onsetSeconds(),
                Text.rounded(windowSeconds(trigger) / 60));
        trigger.set(
            new AlertCondition(seizure.onsetSeconds(), seizure.channel(), message), "", nowSeconds);
      }
    }
  }

  private void checkBurden(double nowSeconds) {
    for (AlertTrigger trigger : burdens) {
      double from = nowSeconds - windowSeconds(trigger);
      double seconds = open == null ? 0 : nowSeconds - Math.max(from, open.onsetSeconds());
      for (Span span : past) {
        seconds += Math.max(0, span.toSeconds - Math.max(from, span.fromSeconds));
      }
      double percent = 100 * seconds / windowSeconds(trigger);
      double limit = trigger.rule.abovePercent();
      if (percent > limit && !trigger.isPresent()) {
        String message =
            "seizures fill more than %s%% of the last %s min"
                .formatted(Text.plain(limit), Text.rounded(windowSeconds(trigger) / 60));
        trigger.set(new AlertCondition(nowSeconds, null, message), "", nowSeconds);
      } else if (percent <= CLEAR_SHARE * limit) {
        trigger.set(null, "", nowSeconds);
      } else {
        trigger.tick(nowSeconds);
      }
    }
    past.removeIf(span -> span.toSeconds < nowSeconds - longestWindowSeconds - 60);
  }

  private static double windowSeconds(AlertTrigger trigger) {
    return trigger.rule.window().toMillis() / 1e3;
  }
}
