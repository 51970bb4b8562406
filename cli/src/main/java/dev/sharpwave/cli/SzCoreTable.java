package dev.sharpwave.cli;

import dev.sharpwave.io.Mark;
import dev.sharpwave.train.MarkedRecording;
import dev.sharpwave.train.internal.SzCore;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers SzCORE's counts by patient, and prints its figures. */
final class SzCoreTable {
  private final Map<String, SzCore.Counts> events = new HashMap<>();
  private final Map<String, SzCore.Counts> seconds = new HashMap<>();

  void add(MarkedRecording recording, List<Mark> detections) {
    events.merge(
        recording.patient(),
        SzCore.byEvent(recording.marks(), detections, recording.seconds()),
        SzCore.Counts::plus);
    seconds.merge(
        recording.patient(),
        SzCore.bySecond(recording.marks(), detections, recording.seconds()),
        SzCore.Counts::plus);
  }

  void print(Console console) {
    console.result("scoring\tsensitivity\tprecision\tf1\tfalse_per_day\tpatients");
    console.result(row("event", events.values()));
    console.result(row("sample", seconds.values()));
  }

  private static String row(String scoring, Collection<SzCore.Counts> patients) {
    return Stream.<ToDoubleFunction<SzCore.Counts>>of(
            SzCore.Counts::sensitivity,
            SzCore.Counts::precision,
            SzCore.Counts::f1,
            SzCore.Counts::falsePerDay)
        .map(figure -> EvaluateCommand.cell(SzCore.overPatients(patients, figure)))
        .collect(Collectors.joining("\t", scoring + "\t", "\t" + patients.size()));
  }
}
