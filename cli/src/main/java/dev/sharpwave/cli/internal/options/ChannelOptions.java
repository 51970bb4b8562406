package dev.sharpwave.cli.internal.options;

import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.signal.internal.ChannelChoice;
import dev.sharpwave.signal.internal.ChannelLabels;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Which recorded channels to use. */
public final class ChannelOptions {
  @Option(
      names = "--channels",
      paramLabel = "NAME",
      split = ",",
      description =
          "Use only these recorded channels. Names match loosely: fp1 finds 'EEG Fp1-Ref', T7 finds T3, and * stands for any text.")
  List<String> wanted = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "NAME",
      split = ",",
      description = "Leave out these recorded channels.")
  List<String> excluded = new ArrayList<>();

  /** Whether the user named the channels, which are then searched even if they are not EEG. */
  public boolean areNamed() {
    return !wanted.isEmpty();
  }

  /** Chooses among a live stream's channels. Those of a file are chosen as it is opened. */
  public void applyTo(Detector.Builder detector, boolean evenIfNotEeg, Console console) {
    var choice = ChannelChoice.of(detector.signal().labels(), wanted, excluded);
    for (String name : choice.unmatchedExclusions()) {
      console.warn("there is no channel '" + name + "' to exclude");
    }
    detector.channels(evenIfNotEeg || areNamed() ? choice : choice.and(ChannelLabels::isEeg));
  }
}
