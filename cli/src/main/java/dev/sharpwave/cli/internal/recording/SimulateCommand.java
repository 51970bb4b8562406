package dev.sharpwave.cli.internal.recording;

import dev.sharpwave.cli.internal.command.Converters;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.cli.internal.output.Progress;
import dev.sharpwave.file.internal.OutputFile;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a simulated recording. */
@Command(
    name = "simulate",
    description = {
      "Write a simulated recording, and a table of its true events.",
      "The same options always give the same files."
    },
    footer = "%nExample: sharpwave simulate trial --seconds 120 --snr 10,15")
public final class SimulateCommand extends Subcommand {
  private static final int CHUNK_FRAMES = 256;

  @Parameters(paramLabel = "NAME", description = "It writes NAME.edf and NAME_events.tsv.")
  String name = "";

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "The length, rounded up to whole seconds. Default: 60.")
  Duration length = Duration.ofSeconds(60);

  @Option(names = "--channels", paramLabel = "N", description = "How many channels. Default: 8.")
  int channels = 8;

  @Option(names = "--rate", paramLabel = "HZ", description = "The sample rate. Default: 2000.")
  int rateHz = 2000;

  @Option(
      names = "--snr",
      paramLabel = "DB[,DB]",
      description =
          "How many decibels the HFOs stand above the background in their band, as one number or a range. Default: 5,25.")
  String snrDb = "5,25";

  @Option(names = "--seed", paramLabel = "N", description = "Choose another patient. Default: 1.")
  long seed = 1;

  @Option(
      names = "--scalp",
      description =
          "Simulate scalp EEG with blinks and heartbeat, and add an EOG and an ECG channel.")
  boolean scalp;

  @Option(
      names = "--seizure",
      paramLabel = "ONSET,DURATION",
      description = "Add a seizure, with both times in seconds. May be repeated.")
  List<String> seizures = new ArrayList<>();

  @Option(names = "--force", description = "Replace files that exist.")
  boolean force;

  @Override
  protected int run() throws IOException, InterruptedException {
    double seconds = Math.ceil(Converters.seconds(length));
    Simulator.Builder settings = UsageException.ifRefused(() -> settings(seconds));
    String stem = name.replaceFirst("(?i)\\.edf$", "");
    Path edf = Path.of(stem + ".edf");
    Path table = Path.of(stem + "_events.tsv");
    if (!force) {
      OutputFile.refuseExisting(edf);
      OutputFile.refuseExisting(table);
    }
    long frames = Math.round(seconds) * rateHz;
    Simulator simulator = settings.build();
    try (var progress = new Progress(console, "Simulating")) {
      // EDF has 16 bits, and a range wider than needed would bury the HFO band in rounding noise.
      double[] peaksUv = new double[simulator.signal().channelCount()];
      play(
          settings.build(),
          frames,
          (chunk, n) -> raise(peaksUv, chunk, n),
          s -> progress.accept(s / 2));
      try (var writer = EdfWriter.create(edf, simulator.signal(), peaksUv, List.of())) {
        play(simulator, frames, writer::write, share -> progress.accept((1 + share) / 2));
        EventsTable.write(table, simulator.truth());
        writer.commit();
      }
    }
    int events = simulator.truth().size();
    console.note("Wrote " + edf + " and " + table + ", which lists " + events + " events.");
    return DONE;
  }

  private Simulator.Builder settings(double seconds) {
    if (!snrDb.matches("-?[0-9]+(\\.[0-9]+)?(,-?[0-9]+(\\.[0-9]+)?)?")) {
      throw new UsageException("--snr is '" + snrDb + "'; it must be like 10 or 5,25");
    }
    double[] db = numbers(snrDb);
    var settings = Simulator.builder().seed(seed).sampleRateHz(rateHz).channels(channels);
    settings.snrDb(db[0], db[db.length - 1]);
    for (String text : seizures) {
      if (!text.matches("[0-9]+(\\.[0-9]+)?,[0-9]+(\\.[0-9]+)?")) {
        throw new UsageException(
            "--seizure is '"
                + text
                + "'; it must be an onset and a duration in seconds, like 20,30");
      }
      double[] times = numbers(text);
      if (times[0] + times[1] > seconds) {
        throw new UsageException(
            "--seizure " + text + " ends after the recording; raise --seconds");
      }
      settings.seizure(times[0], times[1]);
    }
    return scalp ? settings.scalp() : settings;
  }

  private static double[] numbers(String text) {
    return Stream.of(text.split(",")).mapToDouble(Double::parseDouble).toArray();
  }

  private interface Sink {
    void accept(float[] interleaved, int frames) throws IOException;
  }

  private static void play(Simulator simulator, long frames, Sink sink, DoubleConsumer progress)
      throws IOException, InterruptedException {
    float[] chunk = new float[CHUNK_FRAMES * simulator.signal().channelCount()];
    for (long done = 0; done < frames; done += CHUNK_FRAMES) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      int count = (int) Math.min(CHUNK_FRAMES, frames - done);
      simulator.read(chunk, count);
      sink.accept(chunk, count);
      progress.accept((double) done / frames);
    }
  }

  private static void raise(double[] peaks, float[] interleaved, int frames) {
    for (int i = 0; i < frames * peaks.length; i++) {
      peaks[i % peaks.length] = Math.max(peaks[i % peaks.length], Math.abs(interleaved[i]));
    }
  }
}
