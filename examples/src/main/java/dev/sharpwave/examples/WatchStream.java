package dev.sharpwave.examples;

import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.LslException;
import dev.sharpwave.stream.Pipeline;
import java.time.Duration;

/** Watches the LSL stream that the argument names, on this machine, until it ends or for a day. */
public final class WatchStream {
  private WatchStream() {}

  public static void main(String[] args) throws LslException, InterruptedException {
    String name = args.length > 0 ? args[0] : "EEG";
    try (var inlet = Lsl.local().open(name, Duration.ofSeconds(10));
        var pipeline = Pipeline.builder(inlet).subscribe(new Printer()).start()) {
      inlet.warnings().forEach(System.err::println);
      pipeline.awaitClosed(Duration.ofDays(1));
    }
  }
}
