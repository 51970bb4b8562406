package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.Coverage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What a detector makes of a recorded signal: which channels it searches, and for what. */
final class SearchScope {
  private static final int MOST_NAMED = 8;

  private final Derivation derivation;

  private final Coverage coverage;

  /**
   * Describes a search for the kinds asked for, or with none for all that the rate allows.
   *
   * @throws IllegalArgumentException if the rate cannot carry them
   */
  SearchScope(Derivation derivation, Set<EventKind> asked) {
    this.derivation = derivation;

    coverage = Coverage.of(derivation.output(), asked);
  }

  Derivation derivation() {
    return derivation;
  }

  SignalSpec channels() {
    return derivation.output();
  }

  /** The kinds that are sought, in the order of their constants. */
  Set<EventKind> kinds() {
    return coverage.kinds();
  }

  /** A sentence for each band, and one for the channels, that are never searched. */
  List<String> notSearched() {
    List<String> sentences = new ArrayList<>();
    coverage.leftOut().forEach(status -> sentences.add(status.message()));
    List<String> leftOut = new ArrayList<>(derivation.rejected());
    leftOut.addAll(derivation.unused());
    if (!leftOut.isEmpty()) {
      int more = leftOut.size() - MOST_NAMED;
      String named = String.join(", ", leftOut.subList(0, Math.min(MOST_NAMED, leftOut.size())));
      sentences.add("channels left out: " + named + (more > 0 ? " and " + more + " more" : ""));
    }
    return sentences;
  }
}
