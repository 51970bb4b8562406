package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.scoring.ModelScorers;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.detect.internal.scoring.UserFeatures;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.util.List;
import java.util.Set;

/**
 * What an {@link Engine} searches, for what, and how. The rate must carry the kinds.
 *
 * @param kinds those that are reported
 * @param detectors those of the kinds, and any that they depend on
 * @param leftOut a status for each band that the rate cannot carry
 */
public record Plan(
    Derivation derivation,
    Set<EventKind> kinds,
    List<EventDetector> detectors,
    Mains mains,
    ScorerFactory scorers,
    UserFeatures features,
    List<Status> leftOut) {
  /** For an engine whose bank has other readers than detectors. */
  public static Plan ofNoEvents(Derivation derivation) {
    var none = new ModelScorers(ModelContents.EMPTY, ModelScorers.USUAL_SENSITIVITY, List.of());
    return new Plan(
        derivation, Set.of(), List.of(), Mains.AUTO, none, UserFeatures.NONE, List.of());
  }

  /** The same with other scorers. */
  public Plan with(ScorerFactory others) {
    return new Plan(derivation, kinds, detectors, mains, others, features, leftOut);
  }

  /** The channels that are searched. */
  public SignalSpec channels() {
    return derivation.output();
  }

  /** The same with only some of its detectors. */
  public Plan withOnly(List<EventDetector> some) {
    return new Plan(derivation, kinds, some, mains, scorers, features, leftOut);
  }
}
