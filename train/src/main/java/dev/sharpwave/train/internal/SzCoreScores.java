package dev.sharpwave.train.internal;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.io.Mark;
import dev.sharpwave.train.MarkedRecording;
import dev.sharpwave.train.internal.marks.Detections;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Gathers SzCORE's counts over recordings, and averages its figures over the patients. */
public final class SzCoreScores {
  private final Map<String, SzCore.Counts> events = new HashMap<>();
  private final Map<String, SzCore.Counts> seconds = new HashMap<>();

  /** Searches a recording for seizures, and counts what is found. */
  public void addDetector(
      MarkedRecording recording, Consumer<Detector.Builder> settings, Consumer<Status> statuses)
      throws IOException {
    var forSeizures = settings.andThen(builder -> builder.detect(EventKind.SEIZURE));
    add(
        recording,
        Detections.in(recording.open(), recording.montage(), forSeizures, statuses).marks());
  }

  public void add(MarkedRecording recording, List<Mark> found) {
    String patient = recording.patient();
    double length = recording.seconds();
    events.merge(patient, SzCore.byEvent(recording.marks(), found, length), SzCore.Counts::plus);
    seconds.merge(patient, SzCore.bySecond(recording.marks(), found, length), SzCore.Counts::plus);
  }

  public int patients() {
    return events.size();
  }

  /** Sensitivity, precision, F1 and false alarms a day, counting events. */
  public double[] byEvent() {
    return figures(events.values());
  }

  /** The same figures, counting seconds. */
  public double[] bySecond() {
    return figures(seconds.values());
  }

  private static double[] figures(Collection<SzCore.Counts> patients) {
    return new double[] {
      SzCore.overPatients(patients, SzCore.Counts::sensitivity),
      SzCore.overPatients(patients, SzCore.Counts::precision),
      SzCore.overPatients(patients, SzCore.Counts::f1),
      SzCore.overPatients(patients, SzCore.Counts::falsePerDay)
    };
  }
}
