package dev.sharpwave.alert.internal;

import dev.sharpwave.alert.AlertRule;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * A seizure that an earlier run did not see end.
 *
 * @param lastedSeconds from its onset until this run started
 * @param alerts those that it raised, oldest first
 */
public record UnfinishedSeizure(Instant onset, double lastedSeconds, List<AlertNotice> alerts) {
  /** After a longer break, neither a seizure nor a background is taken to be the same. */
  public static final double LONGEST_BREAK_SECONDS = 600;

  /** The id of the last alert that it raised by a rule. */
  Optional<String> alertOf(AlertRule rule) {
    return alerts.stream()
        .filter(alert -> alert.cause() == rule.cause() && alert.rule().equals(rule.name()))
        .map(AlertNotice::id)
        .reduce((older, newer) -> newer);
  }
}
