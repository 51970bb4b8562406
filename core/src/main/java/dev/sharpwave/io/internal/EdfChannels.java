package dev.sharpwave.io.internal;

import dev.sharpwave.io.internal.EdfHeader.Signal;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The signals of an EDF file that are read as channels, all of one rate. */
record EdfChannels(SignalSpec spec, List<Signal> signals) {
  private static final int MOST_LABELS_LISTED = 12;

  /** Chooses the channels, and adds a warning for whatever that leaves out or assumes. */
  static EdfChannels choose(InputFile file, EdfHeader header, List<String> warnings)
      throws IOException {
    List<Signal> usable = new ArrayList<>();
    List<Signal> dummies = new ArrayList<>();
    for (Signal signal : header.signals()) {
      if (!signal.holdsAnnotations()) {
        boolean scaled = Double.isFinite(signal.step()) && signal.step() != 0;
        (scaled && signal.samplesPerRecord() > 0 ? usable : dummies).add(signal);
      }
    }
    if (usable.isEmpty()) {
      throw file.error("no signal has samples and a valid physical and digital range");
    }
    warn(warnings, "left out for lack of samples or of a valid range", dummies);

    Map<Integer, List<Signal>> byRate =
        usable.stream()
            .collect(
                Collectors.groupingBy(Signal::samplesPerRecord, TreeMap::new, Collectors.toList()));
    List<Signal> chosen =
        byRate.values().stream()
            .max(Comparator.comparingLong(EdfChannels::voltageSamples).thenComparingInt(List::size))
            .orElseThrow();
    int samplesPerRecord = chosen.get(0).samplesPerRecord();
    SignalSpec spec;
    try {
      spec = SignalSpec.of(header.rateHz(samplesPerRecord), distinctLabels(chosen, warnings));
    } catch (IllegalArgumentException e) {
      throw file.error("by the EDF header's record duration and samples, " + e.getMessage());
    }
    warn(
        warnings,
        "left out because their rate is not " + Text.plain(spec.sampleRateHz()) + " Hz",
        usable.stream().filter(s -> s.samplesPerRecord() != samplesPerRecord).toList());
    warn(
        warnings,
        "read as microvolts although their unit is not a voltage",
        chosen.stream().filter(s -> !isVoltage(s)).toList());
    return new EdfChannels(spec, chosen);
  }

  int samplesPerRecord() {
    return signals.get(0).samplesPerRecord();
  }

  static double microvoltsPerStep(Signal signal) {
    return signal.step() * (isVoltage(signal) ? microvoltsPerUnit(signal.unit()) : 1);
  }

  private static long voltageSamples(List<Signal> signals) {
    return signals.stream()
        .filter(EdfChannels::isVoltage)
        .mapToLong(Signal::samplesPerRecord)
        .sum();
  }

  private static boolean isVoltage(Signal signal) {
    return !Double.isNaN(microvoltsPerUnit(signal.unit()));
  }

  private static double microvoltsPerUnit(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT).replaceFirst("olts?$", "")) {
      case "v" -> 1e6;
      case "mv", "milliv" -> 1e3;
      case "uv", "\u00b5v", "\u03bcv", "microv" -> 1; // the micro sign, and the Greek letter
      case "nv", "nanov" -> 1e-3;
      default -> Double.NaN;
    };
  }

  private static List<String> distinctLabels(List<Signal> signals, List<String> warnings) {
    Set<String> written = signals.stream().map(Signal::label).collect(Collectors.toSet());
    Set<String> taken = new HashSet<>();
    List<String> labels = new ArrayList<>();
    List<String> renamed = new ArrayList<>();
    for (Signal signal : signals) {
      String label = signal.label();
      if (label.isEmpty() || !taken.add(label)) {
        int copy = label.isEmpty() ? labels.size() + 1 : 2;
        do {
          label = signal.label() + "#" + copy++;
        } while (written.contains(label) || !taken.add(label));
        renamed.add(label);
      }
      labels.add(label);
    }
    if (!renamed.isEmpty()) {
      warnings.add("channels numbered because their label is empty or repeated: " + list(renamed));
    }
    return labels;
  }

  private static void warn(List<String> warnings, String what, List<Signal> signals) {
    if (!signals.isEmpty()) {
      warnings.add("channels " + what + ": " + list(signals.stream().map(Signal::label).toList()));
    }
  }

  private static String list(List<String> labels) {
    int more = labels.size() - MOST_LABELS_LISTED;
    return more <= 0
        ? String.join(", ", labels)
        : String.join(", ", labels.subList(0, MOST_LABELS_LISTED)) + " and " + more + " more";
  }
}
