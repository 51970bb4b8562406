package dev.sharpwave.alert.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.detect.Event;
import dev.sharpwave.text.internal.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
  private @Nullable SeizureCourse course;
  private CourseLog log = new CourseLog() {};
  private boolean inSight = true;
  private boolean searching;
  private double checkedAtSeconds;

  SeizureAlerts(List<AlertRule> rules, ActiveAlerts alerts) {
    began = AlertTrigger.of(AlertRule.seizure(), rules, alerts);
    lasting = AlertTrigger.of(AlertRule.longSeizure(), rules, alerts);
    burdens = AlertTrigger.onRequest(Alert.Cause.SEIZURE_BURDEN, rules, alerts);
    longestWindowSeconds =
        burdens.stream().mapToDouble(SeizureAlerts::windowSeconds).max().orElse(0);
  }

  static boolean applies(AlertRule rule) {
    return switch (rule.cause()) {
      case SEIZURE, LONG_SEIZURE, SEIZURE_BURDEN -> true;
      default -> false;
    };
  }

  /** Before any event: where to keep a seizure's course, and the one that was kept there. */
  void keepCourse(CourseLog newLog, Optional<UnfinishedSeizure> unfinished) {
    log = newLog;
    if (unfinished.isPresent()) {
      var resumed = new SeizureCourse(unfinished.get());
      course = resumed;
      for (AlertTrigger trigger : lasting) {
        AlertCondition condition = resumed.asLong(windowSeconds(trigger), false);
        unfinished.get().alertOf(trigger.rule).ifPresent(id -> trigger.takeOver(id, condition));
      }
    }
  }

  /** The first notice raises the alert, because a seizure is confirmed only once it is over. */
  void onEvent(Event event, double nowSeconds) {
    if (event.phase() == Event.Phase.PROVISIONAL) {
      begin(event, nowSeconds);
      return;
    }
    SeizureCourse closed = course == null ? new SeizureCourse(event) : course;
    course = closed;
    double endSeconds = event.onsetSeconds() + event.durationSeconds();
    String remark = "; withdrawn, as it was not seen to last";
    if (event.phase() == Event.Phase.CONFIRMED) {
      past.addLast(new Span(event.onsetSeconds(), endSeconds));
      // In a backlog, a whole seizure can pass between two ticks.
      AlertTrigger.tick(began, nowSeconds);
      checkLength(closed, closed.lastedSeconds(endSeconds), nowSeconds);
      remark = "; seen for " + Math.round(event.durationSeconds()) + " s";
    }
    open = null;
    if (event.endSeen()) {
      boolean foundAgain = closed.onsetSeconds() < event.onsetSeconds();
      String ofWhole = foundAgain ? "; seen to end" : remark;
      AlertTrigger.set(began, null, closed.earlier == null ? remark : ofWhole, nowSeconds);
      AlertTrigger.set(lasting, null, ofWhole, nowSeconds);
      course = null;
      log.over();
    } else {
      began.forEach(trigger -> trigger.leaveRaised(nowSeconds));
      lasting.forEach(trigger -> trigger.setInSight(false));
      closed.lost(nowSeconds, searching);
    }
    checkBurden(nowSeconds);
  }

  private void begin(Event event, double nowSeconds) {
    followCourse(nowSeconds, 0);
    open = event;
    SeizureCourse found = course == null ? new SeizureCourse(event) : course;
    course = found;
    found.found(event);
    log.underWay(found.onsetSeconds(), found.lastedSeconds(nowSeconds));
    String what = String.format(Locale.ROOT, "a seizure began at %.1f s", event.onsetSeconds());
    UnfinishedSeizure earlier = found.earlier;
    if (earlier != null) {
      what = "a seizure that began before the restart goes on";
      began.forEach(trigger -> earlier.alertOf(trigger.rule).ifPresent(trigger::continueAlert));
    }
    String message = what + ", led by " + event.channel();
    AlertTrigger.set(
        began, new AlertCondition(event.onsetSeconds(), event.channel(), message), "", nowSeconds);
    lasting.forEach(trigger -> trigger.setInSight(inSight));
  }

  /** A source that stalls ends no seizure, but nobody can say that it goes on. */
  void setInSight(boolean signalComes) {
    inSight = signalComes;
    Stream.concat(began.stream(), lasting.stream())
        .forEach(trigger -> trigger.setInSight(inSight && open != null));
  }

  void setSearching(double atSeconds, boolean searched) {
    searching = searched;
    if (course != null) {
      course.setSearching(atSeconds, searched);
    }
  }

  /** Signal time began so long after the run did. */
  void waited(double seconds) {
    if (course != null) {
      course.waited(seconds);
    }
  }

  /** Lets time pass. A seizure also ages in the seconds for which signal time has stood still. */
  void tick(double nowSeconds, double stoodSeconds) {
    AlertTrigger.tick(began, nowSeconds);
    AlertTrigger.tick(lasting, nowSeconds);
    followCourse(nowSeconds, stoodSeconds);
    if (nowSeconds - checkedAtSeconds >= 1 && (open != null || !past.isEmpty())) {
      checkedAtSeconds = nowSeconds;
      checkBurden(nowSeconds);
    }
  }

  private void followCourse(double nowSeconds, double stoodSeconds) {
    SeizureCourse followed = course;
    if (followed != null) {
      checkLength(followed, followed.lastedSeconds(nowSeconds + stoodSeconds), nowSeconds);
      if (followed.isOver(nowSeconds)) {
        dropCourse(nowSeconds);
      }
    }
  }

  /** Stops following a seizure whose end nobody saw, so its alerts are not cleared. */
  void dropCourse(double nowSeconds) {
    if (course != null) {
      course = null;
      lasting.forEach(trigger -> trigger.leaveRaised(nowSeconds));
      log.over();
    }
  }

  private void checkLength(SeizureCourse seizure, double seconds, double nowSeconds) {
    // It counts, because an iterator might be allocated at each tick.
    for (int i = 0; i < lasting.size(); i++) {
      AlertTrigger trigger = lasting.get(i);
      if (!trigger.isPresent() && seconds >= windowSeconds(trigger)) {
        trigger.set(
            seizure.asLong(windowSeconds(trigger), inSight && open != null), "", nowSeconds);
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
