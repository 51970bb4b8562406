package dev.sharpwave.cli.internal.viewer;

import java.util.Locale;

/** Whether the signal is being searched, and if not, why. The names are promised by /health. */
enum Health {
  SEARCHING,
  WAITING,
  WARMING_UP,
  OVERLOADED,
  NO_USABLE_CHANNEL,
  SEIZURES_NOT_SEARCHED,
  SIGNAL_LOST,
  FAILED;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
