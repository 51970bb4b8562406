package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.io.Mark;
import dev.sharpwave.simulate.internal.Planted;
import java.util.ArrayList;
import java.util.List;

/** A stretch of one channel, and for an HFO a range of frequencies, that holds a true event. */
public record TrueEvent(
    EventKind kind,
    int channel,
    double fromSeconds,
    double toSeconds,
    double lowHz,
    double highHz) {

  /** People often mark an event by one click. */
  private static final double SHORTEST_MARK_SECONDS = 0.04;

  /** An epoch shows a seizure only once much of it lies within. */
  static final double SEIZURE_SHOWS_AFTER_SECONDS = 3;

  /** Epochs are judged by their ends, and on all channels together. */
  static TrueEvent ofSeizure(double onsetSeconds, double endSeconds) {
    return new TrueEvent(
        EventKind.SEIZURE,
        0,
        Math.min(endSeconds, onsetSeconds + SEIZURE_SHOWS_AFTER_SECONDS),
        endSeconds,
        0,
        0);
  }

  /** The events among some marks, whose channels have these labels. */
  public static List<TrueEvent> ofMarks(List<Mark> marks, List<String> labels) {
    List<TrueEvent> targets = new ArrayList<>();
    for (Mark mark : marks) {
      if (mark.trialType().equals(EventKind.SEIZURE.label())) {
        targets.add(ofSeizure(mark.onsetSeconds(), mark.onsetSeconds() + mark.durationSeconds()));
      }
      for (EventKind kind : List.of(EventKind.SPIKE, EventKind.HFO)) {
        if (mark.trialType().equals(kind.label())) {
          double pad = Math.max(0, SHORTEST_MARK_SECONDS - mark.durationSeconds()) / 2;
          List<String> parts = List.of(mark.subtype().orElse("").split("\\+", -1));
          boolean ripple = parts.contains(Band.RIPPLE.label());
          boolean fast = parts.contains(Band.FAST_RIPPLE.label());
          targets.add(
              new TrueEvent(
                  kind,
                  labels.indexOf(mark.channel()),
                  mark.onsetSeconds() - pad,
                  mark.onsetSeconds() + mark.durationSeconds() + pad,
                  fast && !ripple ? Band.FAST_RIPPLE.lowHz() : 0,
                  ripple && !fast ? Band.RIPPLE.highHz() : Double.MAX_VALUE));
        }
      }
    }
    return targets;
  }

  /** The events of a simulation, in which each oscillation's frequency is known. */
  static List<TrueEvent> ofPlanted(List<Planted> planted) {
    List<TrueEvent> targets = new ArrayList<>();
    for (Planted event : planted) {
      double from = event.onsetSeconds();
      double to = from + event.durationSeconds();
      if (event.isOscillation()) {
        double blurHz = Math.max(0.1 * event.hz(), 0.8 / event.durationSeconds());
        targets.add(
            new TrueEvent(
                EventKind.HFO,
                event.channel(),
                from,
                to,
                event.hz() - blurHz,
                event.hz() + blurHz));
      } else if (event.trialType().equals(EventKind.SPIKE.label())) {
        targets.add(new TrueEvent(EventKind.SPIKE, event.channel(), from, to, 0, 0));
      }
    }
    return targets;
  }
}
