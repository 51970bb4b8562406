package dev.sharpwave.examples;

import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.stream.Pipeline;
import java.time.Duration;

/** Watches the LSL stream that the argument names, on this machine, until it ends or for a day. */
public final class WatchStream {
  private WatchStream() {}

  public static void main(String[] args) throws InterruptedException {
    String name = args.length > 0 ? args[0] : "EEG";
    // Without reconnect(false), it would wait for the stream to come back.
    try (var pipeline =
        Pipeline.builder(Lsl.local(), name).reconnect(false).subscribe(new Printer()).start()) {
      pipeline.awaitClosed(Duration.ofDays(1));
    }
  }
}
