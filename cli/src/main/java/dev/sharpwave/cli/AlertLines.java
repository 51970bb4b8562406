package dev.sharpwave.cli;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.AlertNotice;
import java.util.function.Consumer;

/** A subscriber that puts alerts on standard error. */
final class AlertLines implements Consumer<Alert> {
  private final Console console;

  AlertLines(Console console) {
    this.console = console;
  }

  @Override
  public void accept(Alert alert) {
    String lead =
        switch (alert.phase()) {
          case RAISED -> "ALERT (" + AlertNotice.word(alert.priority()) + " priority): ";
          case CLEARED -> "over, but not acknowledged: ";
          case ACKNOWLEDGED -> "acknowledged: ";
        };
    // For the other causes, a status has just said the same.
    boolean told =
        alert.cause() == Alert.Cause.SIGNAL_LOST
            || alert.cause() == Alert.Cause.OVERLOAD
            || alert.cause() == Alert.Cause.SEIZURE;
    String detail =
        alert.fromEarlierRun()
            ? ", from " + alert.raisedAt() + " in an earlier run: " + alert.message()
            : told || alert.phase() != Alert.Phase.RAISED ? "" : ": " + alert.message();
    console.note(lead + alert.rule() + detail);
  }
}
