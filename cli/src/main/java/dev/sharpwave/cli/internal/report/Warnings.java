package dev.sharpwave.cli.internal.report;

import java.util.ArrayList;
import java.util.List;

/** The first of a search's warnings, and the number of the rest. For one thread at a time. */
final class Warnings {
  private static final int MOST_KEPT = 60;

  final List<String> kept = new ArrayList<>();
  long dropped;

  /** Takes in a sentence. */
  void add(String warning) {
    if (kept.size() < MOST_KEPT) {
      kept.add(warning);
    } else {
      dropped++;
    }
  }
}
