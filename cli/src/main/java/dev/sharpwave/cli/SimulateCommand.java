package dev.sharpwave.cli;

import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.io.Mark;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description = {
      "Write a simulated recording and its true events.",
      "The same options give the same files."
    },
    footer = {"", "Example: sharpwave simulate trial --seconds 120 --snr 10,15"})
final class SimulateCommand implements Callable<Integer> {
  private static final int CHUNK_FRAMES = 256;

  private final Console console;

  @Spec CommandSpec command = CommandSpec.create();

  @Parameters(paramLabel = "NAME", description = "Writes NAME.edf and NAME_events.tsv.")
  String name = "";

  @Option(
      names = "--seconds",
      paramLabel = "N",
      converter = Values.Seconds.class,
      description = "The length, rounded up to whole seconds. Default: 60.")
  Duration length = Duration.ofSeconds(60);

  @Option(names = "--channels", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int channels = 8;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sample rate, in whole hertz. Default: ${DEFAULT-VALUE}.")
  int rateHz = 2000;

  @Option(
      names = "--snr",
      paramLabel = "DB[,DB]",
      description =
          "The HFOs' power over the background in their band, or a range of it. Default:"
              + " ${DEFAULT-VALUE}.")
  String snrDb = "5,25";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the patient. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(
      names = "--scalp",
      description =
          "A scalp patient with blinks and heartbeat, and two more channels: EOG and ECG.")
  boolean scalp;

  @Option(
      names = "--seizure",
      paramLabel = "ONSET,DURATION",
      description = "Adds a seizure; both are in seconds. May be repeated.")
  List<String> seizures = new ArrayList<>();

  @Option(names = "--force", description = "Replace files that exist.")
  boolean force;

  SimulateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Simulator.Builder settings = settings();
    String stem = name.replaceFirst("(?i)\\.edf$", "");
    Path edf = Path.of(stem + ".edf");
    Path table = Path.of(stem + "_events.tsv");
    for (Path file : List.of(edf, table)) {
      if (!force && Files.exists(file)) {
        throw new IOException(file + " exists; use --force to replace it");
      }
    }
    long frames = (long) Math.ceil(Values.seconds(length)) * rateHz;
    List<Mark> truth;
    try (var progress = new Progress(console, "Simulating", 2 * frames)) {
      // EDF has 16 bits, and a range wider than needed would bury the HFO band in rounding noise.
      double[] peakMicrovolts = peakMicrovolts(settings.build(), frames, progress);
      Simulator simulator = settings.build();
      try (var writer = EdfWriter.create(edf, simulator.signal(), peakMicrovolts, List.of())) {
        run(simulator, frames, progress, frames, writer::write);
        truth = simulator.truth();
        EventsTable.write(table, truth);
        writer.commit();
      }
    }
    console.note("Wrote " + edf + " and " + table + ", which lists " + truth.size() + " events.");
    return Sharpwave.DONE;
  }

  private Simulator.Builder settings() {
    if (!snrDb.matches("-?[0-9]+(\\.[0-9]+)?(,-?[0-9]+(\\.[0-9]+)?)?")) {
      throw new ParameterException(
          command.commandLine(), "--snr is '" + snrDb + "'; it must be like 10 or 5,25");
    }
    int comma = snrDb.indexOf(',');
    double lowDb = Double.parseDouble(comma < 0 ? snrDb : snrDb.substring(0, comma));
    double highDb = Double.parseDouble(snrDb.substring(comma + 1));
    try {
      var settings =
          Simulator.builder()
              .seed(seed)
              .sampleRateHz(rateHz)
              .channels(channels)
              .snrDb(lowDb, highDb);
      seizures.forEach(seizure -> addSeizure(settings, seizure));
      return scalp ? settings.scalp() : settings;
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
  }

  private void addSeizure(Simulator.Builder settings, String text) {
    if (!text.matches("[0-9]+(\\.[0-9]+)?,[0-9]+(\\.[0-9]+)?")) {
      throw new IllegalArgumentException(
          "--seizure is '" + text + "'; it must be an onset and a duration in seconds, like 20,30");
    }
    int comma = text.indexOf(',');
    double onsetSeconds = Double.parseDouble(text.substring(0, comma));
    double durationSeconds = Double.parseDouble(text.substring(comma + 1));
    if (onsetSeconds + durationSeconds > Math.ceil(Values.seconds(length))) {
      throw new IllegalArgumentException(
          "--seizure " + text + " ends after the recording; raise --seconds");
    }
    settings.seizure(onsetSeconds, durationSeconds);
  }

  private static double[] peakMicrovolts(Simulator simulator, long frames, Progress progress)
      throws IOException, InterruptedException {
    double[] peaks = new double[simulator.signal().channelCount()];
    run(simulator, frames, progress, 0, (chunk, n) -> raise(peaks, chunk, n));
    return peaks;
  }

  private interface Sink {
    void accept(float[] interleaved, int frames) throws IOException;
  }

  private static void run(
      Simulator simulator, long frames, Progress progress, long doneBefore, Sink sink)
      throws IOException, InterruptedException {
    float[] chunk = new float[CHUNK_FRAMES * simulator.signal().channelCount()];
    for (long done = 0; done < frames; done += CHUNK_FRAMES) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      int count = (int) Math.min(CHUNK_FRAMES, frames - done);
      simulator.read(chunk, count);
      sink.accept(chunk, count);
      progress.advanceTo(doneBefore + done);
    }
  }

  private static void raise(double[] peaks, float[] interleaved, int frames) {
    for (int f = 0; f < frames; f++) {
      for (int c = 0; c < peaks.length; c++) {
        peaks[c] = Math.max(peaks[c], Math.abs(interleaved[f * peaks.length + c]));
      }
    }
  }
}
