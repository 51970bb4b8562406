package dev.sharpwave.cli.internal.options;

import dev.sharpwave.signal.Montage;
import picocli.CommandLine.Option;

/** How the searched channels come from the recorded ones. */
public final class MontageOption {
  @Option(
      names = "--montage",
      paramLabel = "NAME",
      description =
          "How to combine the channels: as-recorded (the default), bipolar (HL1 and HL2 give HL1-HL2), longitudinal (the double banana of scalp EEG) or average.")
  public Montage value = Montage.AS_RECORDED;
}
