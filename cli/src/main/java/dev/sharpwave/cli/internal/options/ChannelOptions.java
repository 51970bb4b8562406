package dev.sharpwave.cli.internal.options;

import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.signal.internal.ChannelChoice;
import dev.sharpwave.signal.internal.ChannelRole;
import dev.sharpwave.text.internal.OptionValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  @Option(
      names = "--grid",
      paramLabel = "LEAD=N",
      split = ",",
      description =
          "This lead is a grid with N contacts in a row, so --montage bipolar pairs none across the end of a row. ROWSxN will do too.")
  List<String> grids = new ArrayList<>();

  public ReadOptions toReadOptions(ReadOptions base) {
    ReadOptions options = base.withChannels(wanted).withExcluded(excluded);
    for (Map.Entry<String, Integer> grid : grids().entrySet()) {
      options = options.withGrid(grid.getKey(), grid.getValue());
    }
    return options;
  }

  private Map<String, Integer> grids() {
    Map<String, Integer> rowLengths = new LinkedHashMap<>();
    for (String grid : grids) {
      try {
        Map.Entry<String, Integer> rowLength = OptionValues.grid(grid);
        rowLengths.put(rowLength.getKey(), rowLength.getValue());
      } catch (IllegalArgumentException e) {
        throw new UsageException("--grid " + e.getMessage());
      }
    }
    return rowLengths;
  }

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
    detector.channels(
        evenIfNotEeg || areNamed() ? choice : choice.and(ChannelRole.eegOf(detector.signal())));
    grids().forEach(detector::grid);
  }
}
