package dev.sharpwave.train;

import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.io.Mark;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Simulated recordings with their events tables. */
final class Patients {
  static final int CHANNELS = 8;
  static final int RATE_HZ = 1000;

  private Patients() {}

  static Path write(Path folder, long seed, int seconds, UnaryOperator<List<Mark>> marking)
      throws IOException {
    Simulator simulator =
        Simulator.builder()
            .seed(seed)
            .sampleRateHz(RATE_HZ)
            .channels(CHANNELS)
            .snrDb(10, 25)
            .build();
    return write(folder, seed, simulator, seconds, marking);
  }

  static Path write(
      Path folder, long person, Simulator simulator, int seconds, UnaryOperator<List<Mark>> marking)
      throws IOException {
    int frames = (int) (seconds * simulator.signal().sampleRateHz());
    double[] peaksUv = new double[simulator.signal().channelCount()];
    Arrays.fill(peaksUv, 8000);
    float[] samples = new float[frames * peaksUv.length];
    simulator.read(samples, frames);
    Path file = folder.resolve("sub-" + person + "_ieeg.edf");
    try (EdfWriter writer = EdfWriter.create(file, simulator.signal(), peaksUv, List.of())) {
      writer.write(samples, frames);
      writer.commit();
    }
    List<Mark> inside =
        simulator.truth().stream().filter(mark -> mark.onsetSeconds() < seconds - 1).toList();
    table(
        MarkedRecording.tableBeside(file),
        marking.apply(inside).stream()
            .map(
                mark ->
                    "%s %s %s %s"
                        .formatted(
                            mark.onsetSeconds(),
                            mark.durationSeconds(),
                            mark.trialType(),
                            mark.channel()))
            .toArray(String[]::new));
    return file;
  }

  /** Rows of onset, duration, type and channel, with spaces for tabs. */
  static Path table(Path file, String... rows) throws IOException {
    return Files.write(
        file,
        Stream.concat(Stream.of("onset duration trial_type channel"), Stream.of(rows))
            .map(row -> row.replace(' ', '\t'))
            .toList());
  }
}
