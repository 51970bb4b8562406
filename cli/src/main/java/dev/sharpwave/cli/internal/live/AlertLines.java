package dev.sharpwave.cli.internal.live;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.text.internal.OptionValues;
import java.util.function.Consumer;

/** A subscriber that puts alerts on standard error. */
record AlertLines(Console console) implements Consumer<Alert> {

  @Override
  public void accept(Alert alert) {
    String start =
        switch (alert.phase()) {
          case RAISED -> "ALERT (" + OptionValues.word(alert.priority()) + " priority): ";
          case CLEARED -> "over, but not acknowledged: ";
          case ACKNOWLEDGED -> "acknowledged: ";
        };
    String detail =
        alert.fromEarlierRun()
            ? ", from " + alert.raisedAt() + " in an earlier run: " + alert.message()
            : ": " + alert.message();
    console.note(start + alert.rule() + detail);
  }
}
