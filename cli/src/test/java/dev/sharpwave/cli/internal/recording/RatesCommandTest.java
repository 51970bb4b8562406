package dev.sharpwave.cli.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.batch.Rates;
import dev.sharpwave.cli.Run;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.simulate.Simulator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RatesCommandTest {
  private static final int RATE_HZ = 2000;

  @TempDir Path folder;
  private Path edf;

  /**
   * Two minutes, in which the last channel is dead but for a few seconds that are full of spikes.
   */
  @BeforeEach
  void record() throws Exception {
    var patient = Simulator.builder().sampleRateHz(RATE_HZ).channels(3).build();
    float[] samples = new float[120 * RATE_HZ * 3];
    patient.read(samples, 120 * RATE_HZ);
    for (int frame = 0; frame < 120 * RATE_HZ; frame++) {
      double x = (frame % 700 - 350) / 20.0;
      samples[3 * frame + 2] =
          frame < 6 * RATE_HZ
              ? samples[3 * frame + 2]
                  + (frame < 2 * RATE_HZ ? 0 : (float) (900 * Math.exp(-x * x / 2)))
              : 0;
    }
    edf = folder.resolve("night.edf");
    try (var writer =
        EdfWriter.create(edf, patient.signal(), new double[] {8000, 8000, 8000}, List.of())) {
      writer.write(samples, 120 * RATE_HZ);
      writer.commit();
    }
  }

  private static List<String[]> rows(Run run, String kind) {
    return run.rows().stream()
        .map(row -> row.split("\t", -1))
        .filter(cells -> cells[2].equals(kind))
        .toList();
  }

  @Test
  void countsWhatDetectFindsInTheTimeThatWasSearched() throws Exception {
    Run detect = Run.start("detect", edf).exits(0);
    Run rates = Run.start("rates", edf).exits(0);
    String[] first = rows(rates, "ripple").get(0);
    assertThat(
            detect.rows().stream()
                .filter(row -> row.matches(".*\t" + first[1] + "\t(spike\\+)?ripple.*")))
        .hasSize(Integer.parseInt(first[3]))
        .isNotEmpty();
    assertThat(Double.parseDouble(first[4])).isCloseTo(118 / 60.0, within(0.002));
    assertThat(Double.parseDouble(first[5]))
        .isCloseTo(Integer.parseInt(first[3]) / (118 / 60.0), within(0.05));
    assertThat(rates.column(2)).contains("spike", "fast_ripple", "hfo_on_spike", "hfo", "seizure");
    assertThat(
            Rates.of(edf, ReadOptions.defaults(), builder -> {}).stream()
                .map(rate -> Long.toString(rate.count())))
        .containsExactlyElementsOf(rates.column(3));
  }

  @Test
  void aNearlyDeadChannelIsNotRankedHereOrInTheReport() throws Exception {
    List<String[]> spikes = rows(Run.start("rates", edf).exits(0), "spike");
    assertThat(Double.parseDouble(spikes.get(2)[5]))
        .isGreaterThan(Double.parseDouble(spikes.get(0)[5]))
        .isGreaterThan(Double.parseDouble(spikes.get(1)[5]));
    assertThat(spikes.stream().map(cells -> cells[6]))
        .containsExactlyInAnyOrder("1", "2", "n/a")
        .endsWith("n/a");

    Path page = folder.resolve("page.html");
    Run.start("report", edf, "--gallery", 0, "--out", page).exits(0);
    assertThat(Files.readString(page))
        .contains("<td>%s</td><th scope=\"row\">%s<".formatted(spikes.get(0)[6], spikes.get(0)[1]))
        .contains("</td><td>%s</td><td>%s</td>".formatted(spikes.get(0)[3], spikes.get(0)[6]))
        .doesNotContain("</td><th scope=\"row\">" + spikes.get(2)[1]);
  }

  @Test
  void usesTheTablesOfDetectOnlyIfTheirOptionsAreTheSame() throws Exception {
    Run searched = Run.start("rates", folder, "--every", "1min").exits(0);
    Run.start("detect", folder).exits(0);
    Run reused = Run.start("rates", folder, "--every", "60").exits(0);
    assertThat(reused.err()).doesNotContain("Searching");
    assertThat(reused.out()).isEqualTo(searched.out());
    assertThat(Run.start("rates", edf).exits(0).err()).doesNotContain("Searching");
    assertThat(Run.start("rates", edf, "--sensitivity", "0.1").exits(0).err())
        .contains("Searching");
  }

  @Test
  void thePeriodsAddUpToTheWhole() throws Exception {
    List<String[]> spikes = rows(Run.start("rates", edf, "--every", "50s").exits(0), "spike");
    assertThat(spikes).hasSize(4 * 3);
    for (int column : new int[] {3, 4}) {
      assertThat(
              spikes.stream()
                  .mapToDouble(
                      cells ->
                          Double.parseDouble(cells[column]) * (cells[7].equals("all") ? -1 : 1))
                  .sum())
          .isCloseTo(0, within(0.001));
    }
    assertThat(spikes.get(11))
        .as("unsearched time has no rate")
        .contains("0.0000", "n/a", "100.000", "20.000");
    assertThat(
            Rates.every(
                Duration.ofSeconds(50),
                edf,
                ReadOptions.defaults(),
                builder -> builder.detect(EventKind.SPIKE)))
        .hasSize(3 * 3);
  }

  @Test
  void seizuresAndBadSpansAreInNoRateHereOrInTheReport() throws Exception {
    Files.writeString(
        folder.resolve("night_review.tsv"),
        "onset\tduration\ttrial_type\tchannel\n30\t30\tseizure\tn/a\n");
    Files.writeString(
        folder.resolve("night_events.tsv"), "onset\tduration\ttrial_type\n90\t30\tBAD_cable\n");
    List<Double> onsets =
        Run.start("detect", edf).exits(0).rows().stream()
            .filter(row -> row.contains("\tspike\tSA1-SA2\t"))
            .map(row -> Double.parseDouble(row.split("\t", -1)[0]))
            .toList();
    Run rates = Run.start("rates", edf).exits(0);
    String[] between = rows(rates, "spike").get(0);
    assertThat(onsets)
        .filteredOn(at -> at < 30 || (at >= 60 && at < 90))
        .hasSize(Integer.parseInt(between[3]));
    assertThat(Double.parseDouble(between[4])).isCloseTo(58 / 60.0, within(0.002));
    String[] within = rows(rates, "spike_in_seizure").get(0);
    assertThat(onsets)
        .filteredOn(at -> at >= 30 && at < 60)
        .isNotEmpty()
        .hasSize(Integer.parseInt(within[3]));
    assertThat(within[4]).isEqualTo("0.5000");
    assertThat(rates.err()).contains("30 s are marked as bad", "between seizures");
    Path page = folder.resolve("page.html");
    Run.start("report", edf, "--gallery", 0, "--out", page).exits(0);
    assertThat(Files.readString(page))
        .contains(
            "</td><td>%s</td><td>%s</td>".formatted(between[3], between[6]),
            "30 s are marked as bad");
  }

  @Test
  void aBrokenRecordingIsNamedAndTheOthersAreCounted() throws Exception {
    Files.writeString(folder.resolve("broken.edf"), "0       not an EDF file");
    Run run = Run.start("rates", folder).exits(1);
    assertThat(run.err()).contains("broken.edf");
    assertThat(run.column(0)).containsOnly("night.edf");
  }
}
