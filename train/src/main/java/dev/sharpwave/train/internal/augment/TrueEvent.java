package dev.sharpwave.train.internal.augment;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.io.Mark;
import dev.sharpwave.simulate.internal.PlantedEvent;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A stretch of one channel or of all, and for an HFO a range of frequencies, that holds a true
 * event.
 */
public record TrueEvent(
    EventKind kind,
    int channel,
    double fromSeconds,
    double toSeconds,
    double lowHz,
    double highHz) {

  /** For this long after a seizure, the EEG is not yet itself. */
  public static final double AFTER_SEIZURE_SECONDS = 30;

  /** People often mark an event by one click. */
  private static final double SHORTEST_MARK_SECONDS = 0.04;

  /** The same event at other times. */
  TrueEvent moved(DoubleUnaryOperator newSeconds) {
    return new TrueEvent(
        kind,
        channel,
        newSeconds.applyAsDouble(fromSeconds),
        newSeconds.applyAsDouble(toSeconds),
        lowHz,
        highHz);
  }

  /** The events among a recording's marks. */
  public static List<TrueEvent> ofMarks(MarkedFile file) {
    List<String> labels = file.channels().labels();
    List<TrueEvent> events = new ArrayList<>();
    for (Mark mark : file.marks()) {
      for (EventKind kind : Detectors.LEARNED) {
        if (mark.trialType().equals(kind.label())) {
          double pad = Math.max(0, SHORTEST_MARK_SECONDS - mark.durationSeconds()) / 2;
          List<String> parts = List.of(mark.subtype().orElse("").split("\\+", -1));
          boolean ripple = parts.contains(Band.RIPPLE.label());
          boolean fast = parts.contains(Band.FAST_RIPPLE.label());
          events.add(
              new TrueEvent(
                  kind,
                  Detectors.of(kind).isPerChannel() && !mark.channel().isEmpty()
                      ? labels.indexOf(mark.channel())
                      : Scorer.ALL_CHANNELS,
                  mark.onsetSeconds() - pad,
                  mark.onsetSeconds() + mark.durationSeconds() + pad,
                  fast && !ripple ? Band.FAST_RIPPLE.lowHz() : 0,
                  ripple && !fast ? Band.RIPPLE.highHz() : Double.MAX_VALUE));
        }
      }
    }
    return events;
  }

  /** The events of a simulation, in which each oscillation's frequency is known. */
  static List<TrueEvent> ofPlanted(List<PlantedEvent> planted) {
    List<TrueEvent> events = new ArrayList<>();
    for (PlantedEvent event : planted) {
      double from = event.onsetSeconds();
      double to = from + event.durationSeconds();
      if (event.isOscillation()) {
        double blurHz = Math.max(0.1 * event.hz(), 0.8 / event.durationSeconds());
        events.add(
            new TrueEvent(
                EventKind.HFO,
                event.channel(),
                from,
                to,
                event.hz() - blurHz,
                event.hz() + blurHz));
      } else if (event.trialType().equals(EventKind.SPIKE.label())) {
        events.add(new TrueEvent(EventKind.SPIKE, event.channel(), from, to, 0, 0));
      }
    }
    return events;
  }
}
