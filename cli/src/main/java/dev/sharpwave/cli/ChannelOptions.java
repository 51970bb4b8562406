package dev.sharpwave.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Which recorded channels to use. */
final class ChannelOptions {
  @Option(
      names = "--channels",
      paramLabel = "NAME",
      split = ",",
      description =
          "Use only these recorded channels. fp1 names 'EEG Fp1-Ref', T7 names T3, and * is any text.")
  List<String> wanted = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "NAME",
      split = ",",
      description = "Leave out these recorded channels.")
  List<String> excluded = new ArrayList<>();
}
