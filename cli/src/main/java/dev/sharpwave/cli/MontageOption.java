package dev.sharpwave.cli;

import dev.sharpwave.signal.Montage;
import picocli.CommandLine.Option;

/** How the searched channels come from the recorded ones. */
final class MontageOption {
  @Option(
      names = "--montage",
      paramLabel = "M",
      converter = Values.MontageWord.class,
      description =
          "as-recorded (default), bipolar (HL1 and HL2 give HL1-HL2), longitudinal (the scalp's double banana) or average.")
  Montage montage = Montage.AS_RECORDED;
}
