package dev.sharpwave.train.internal;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.Question;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Says whether a candidate is one of a recording's true events. */
public final class Labeller {
  /** A candidate beside a true event is neither it nor background, and teaches nothing. */
  public enum Verdict {
    EVENT,
    BACKGROUND,
    UNCLEAR
  }

  private static final double NEAR_SECONDS = 0.02;
  private static final double NEAR_HZ = 25;

  private final Map<Integer, List<Target>> byChannel;

  /** A labeller for the recording in which these are all the events. */
  public Labeller(List<Target> targets) {
    byChannel = targets.stream().collect(Collectors.groupingBy(Target::channel));
  }

  /** Judges the candidate at one time, and one frequency unless that is NaN. */
  public Verdict label(Question question, int channel, double seconds, double hz) {
    EventKind kind = question == Question.SPIKE ? EventKind.SPIKE : EventKind.HFO;
    Verdict verdict = Verdict.BACKGROUND;
    for (Target target : byChannel.getOrDefault(channel, List.of())) {
      double offSeconds = Math.max(target.fromSeconds() - seconds, seconds - target.toSeconds());
      double offHz = Double.isNaN(hz) ? 0 : Math.max(target.lowHz() - hz, hz - target.highHz());
      if (target.kind() != kind || offSeconds > NEAR_SECONDS || offHz > NEAR_HZ) {
        continue;
      }
      if (offSeconds <= 0 && offHz <= 0) {
        return Verdict.EVENT;
      }
      verdict = Verdict.UNCLEAR;
    }
    return verdict;
  }
}
