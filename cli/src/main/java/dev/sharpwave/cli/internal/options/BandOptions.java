package dev.sharpwave.cli.internal.options;

import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.detect.WindowOptions;
import dev.sharpwave.text.internal.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which windows to compute. */
public final class BandOptions {
  @Option(
      names = "--band",
      paramLabel = "LOW-HIGH",
      split = ",",
      description =
          "A band of the windows, in Hz. Give it once for each. Default: 30-70, 80-250 and 250-500, as far as the rate allows.")
  List<String> bands = new ArrayList<>();

  @Option(
      names = "--paper-features",
      description = "Add the 13 features of Chaibi et al. to each window.")
  public boolean paperFeatures;

  /** With no hop, the windows follow each other. */
  public WindowOptions toOptions(@Nullable Duration hop) {
    WindowOptions options =
        paperFeatures ? WindowOptions.defaults().withPaperFeatures() : WindowOptions.defaults();
    try {
      for (String band : bands) {
        double[] edgesHz =
            Arrays.stream(band.split("-", -1))
                .map(String::strip)
                .mapToDouble(Text::number)
                .toArray();
        if (edgesHz.length != 2 || Double.isNaN(edgesHz[0] + edgesHz[1])) {
          throw new UsageException("--band " + Text.quote(band) + " is not a band such as 80-250");
        }
        options = options.withBand(edgesHz[0], edgesHz[1]);
      }
      return hop == null ? options : options.withHop(hop);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }
}
