package dev.sharpwave.detect.internal;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.engine.EventDetector;
import dev.sharpwave.detect.internal.hfo.HfoDetector;
import dev.sharpwave.detect.internal.paper.PaperDetector;
import dev.sharpwave.detect.internal.periodic.PeriodicDetector;
import dev.sharpwave.detect.internal.seizure.SeizureDetector;
import dev.sharpwave.detect.internal.spike.SpikeDetector;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The list of detectors: the one place that says which finds each kind of event. */
public final class Detectors {
  /** The kinds that a classifier judges, and so those that marks can teach and score. */
  public static final Set<EventKind> LEARNED =
      Collections.unmodifiableSet(EnumSet.of(EventKind.SPIKE, EventKind.HFO, EventKind.SEIZURE));

  /** The kinds that are judged over all channels, and may last. */
  public static final Set<EventKind> ACROSS_CHANNELS =
      Stream.of(EventKind.values())
          .filter(kind -> !of(kind).isPerChannel())
          .collect(Collectors.toUnmodifiableSet());

  private Detectors() {}

  /** In the order in which their scanners run. */
  private static List<EventDetector> all(Preset preset, int paperHopSamples) {
    boolean paper = preset == Preset.PAPER;
    return List.of(
        paper ? new PaperDetector(new SpikeDetector(), paperHopSamples) : new SpikeDetector(),
        paper ? new PaperDetector(new HfoDetector(), paperHopSamples) : new HfoDetector(),
        new SeizureDetector(paper),
        new PeriodicDetector());
  }

  /** A kind's events, in a sentence. */
  public static String plural(EventKind kind) {
    return of(kind).rateNeeds().get(0).events();
  }

  /** The default detector of a kind. */
  public static EventDetector of(EventKind kind) {
    return all(Preset.DEFAULT, 1).stream()
        .filter(detector -> detector.kind() == kind)
        .findFirst()
        .orElseThrow();
  }

  /** The detectors that must run to report some kinds. */
  public static List<EventDetector> toReport(
      Set<EventKind> kinds, Preset preset, int paperHopSamples) {
    Set<EventKind> needed = new HashSet<>(kinds);
    kinds.forEach(kind -> needed.addAll(of(kind).dependsOn()));
    return all(preset, paperHopSamples).stream()
        .filter(detector -> needed.contains(detector.kind()))
        .toList();
  }
}
