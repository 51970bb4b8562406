package dev.sharpwave.cli.internal.live;

import dev.sharpwave.cli.internal.command.Converters;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.options.MonitorOptions;
import dev.sharpwave.cli.internal.viewer.Monitor;
import dev.sharpwave.cli.internal.viewer.WatchedBed;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import dev.sharpwave.stream.Pipeline;
import java.io.IOException;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Watches a simulated patient. */
@Command(
    name = "demo",
    description = {
      "Watch a simulated patient, live, for 23 seconds.",
      "It prints the events as they are found, and then how many of the true ones it found and how quickly. The signal stays on this machine."
    })
public final class DemoCommand extends Subcommand {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration DRAIN_TIMEOUT = Duration.ofSeconds(2);

  private static final double SEIZURE_AT_SECONDS = 13;
  private static final double SEIZURE_SECONDS = 10;
  private static final double LONG_SEIZURE_SECONDS = 25;
  private static final double USUAL_SECONDS = 23;
  private static final double LAP_SECONDS = 300;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "How long to run. Default: 23, or until Ctrl-C with --monitor.")
  @Nullable Duration length;

  @Option(names = "--seed", paramLabel = "N", description = "Choose another patient. Default: 1.")
  long seed = 1;

  @Mixin MonitorOptions monitoring = new MonitorOptions();

  @Override
  protected int run() throws IOException, InterruptedException {
    boolean endless = length == null && monitoring.isOn();
    double usualSeconds = endless ? Double.POSITIVE_INFINITY : USUAL_SECONDS;
    double seconds = length == null ? usualSeconds : Converters.seconds(length);
    double lapSeconds = endless ? LAP_SECONDS : Double.POSITIVE_INFINITY;
    Simulator.Builder settings = Simulator.builder().seed(seed).snrDb(10, 25);
    settings.seizure(SEIZURE_AT_SECONDS, endless ? LONG_SEIZURE_SECONDS : SEIZURE_SECONDS);
    var patient = new DemoPatient(settings, lapSeconds);
    SignalSpec signal = patient.signal();
    Lsl lsl = Lsl.local();
    String name = "sharpwave-demo-" + UUID.randomUUID().toString().substring(0, 8);
    var table = new LiveTable(console, "a simulated patient, over LSL on this machine", null);
    var bed = new WatchedBed("simulated patient");
    var summary = new DemoSummary(lapSeconds);
    try (var monitor = monitoring.open(console);
        var outlet = lsl.signalOutlet(name, signal)) {
      var builder =
          Pipeline.builder(lsl, name)
              .bed("simulated patient")
              .subscribe(table)
              .subscribe(summary)
              .subscribeAlerts(new AlertLines(console));
      if (monitor != null) {
        builder.subscribe(bed.tap());
      }
      // Closed before the outlet, which would wait for it to hang up.
      Pipeline pipeline = builder.start();
      try (pipeline) {
        if (monitor != null) {
          bed.show(pipeline);
          monitor.serve(Monitor.routes(bed));
        }
        pipeline.awaitConnected(CONNECT_TIMEOUT);
        if (!outlet.awaitConsumer(CONNECT_TIMEOUT)) {
          throw new IOException("could not connect to the simulated stream");
        }
        play(patient, seconds, new Player(lsl, outlet, signal, 1), pipeline, table);
      }
      table.checkComplete(pipeline.metrics().missedNotices());
      summary.lines(patient.truth(), pipeline.metrics()).forEach(console::note);
    }
    return DONE;
  }

  private void play(
      DemoPatient patient, double seconds, Player player, Pipeline pipeline, LiveTable table)
      throws IOException {
    long frames = Math.round(seconds * patient.signal().sampleRateHz());
    try {
      while (player.position() < frames) {
        table.checkOutput();
        int count = (int) Math.min(player.chunkFrames(), frames - player.position());
        if (!player.send(patient.read(player.samples(), count))) {
          throw new IOException("the simulated stream lost frames");
        }
      }
      long startNanos = System.nanoTime();
      while (pipeline.metrics().acceptedFrames() < frames) {
        if (pipeline.awaitClosed(Duration.ofMillis(10))
            || System.nanoTime() - startNanos > DRAIN_TIMEOUT.toNanos()) {
          console.warn("the end of the simulated signal did not arrive");
          return;
        }
      }
    } catch (InterruptedException e) {
      console.note("Stopped.");
    }
  }
}
