package dev.sharpwave.cli.internal.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the other commands make of a reader's verdicts. */
class VerdictsTest {
  @TempDir Path folder;
  private Path edf;
  private List<String[]> spikes;

  /** Of one channel's spikes it accepts 8 and rejects 2, drawn at random, and it adds one. */
  @BeforeEach
  void review() throws Exception {
    edf = Run.simulate(folder, "night", 500, 120);
    Files.delete(folder.resolve("night_events.tsv"));
    Run.start("detect", folder).exits(0);
    spikes =
        Files.readAllLines(folder.resolve("derivatives/sharpwave/night_events.tsv")).stream()
            .map(row -> row.split("\t", -1))
            .filter(
                row -> row[3].equals("SA7-SA8") && row[2].equals("spike") && row[7].equals("false"))
            .toList();
    var table =
        new StringBuilder(
            "onset\tduration\ttrial_type\tchannel\tsample\n0.5\t0.1\tspike\tsa7-8\tn/a\n");
    for (int i = 0; i < 10; i++) {
      table.append(
          String.join(
              "\t",
              spikes.get(i)[0],
              spikes.get(i)[1],
              i < 8 ? "spike" : "not_spike",
              "SA7-SA8",
              "random\n"));
    }
    Files.writeString(folder.resolve("night_review.tsv"), table);
  }

  @Test
  void ratesApplyThemAndGiveWilsonsInterval() throws Exception {
    Run rates = Run.start("rates", edf).exits(0);
    assertThat(rates.err()).contains("judged 10 of", "rejected 2, added 1");
    // SciPy's binomtest(8, 10).proportion_ci(method="wilson")
    assertThat(rates.rows())
        .anyMatch(
            row ->
                row.contains("SA7-SA8\tspike\t" + (spikes.size() - 1) + "\t")
                    && row.endsWith("\t10\t0.800\t0.490\t0.943"));
  }

  @Test
  void verdictsThatFitNothingAreNamedAndNotCounted() throws Exception {
    Files.writeString(
        folder.resolve("night_review.tsv"),
"""
onset\tduration\ttrial_type\tchannel
20\t10\treviewed\tCz
9000\t0.1\tspike\tSA1-SA2
5\t0.1\tspik\tSA1-SA2
""");
    String[] said = {
      "added 0, and reviewed 0 s",
      "3 of the verdicts could not be used",
      "Cz",
      "outside the recording",
      "spik"
    };
    assertThat(Run.start("rates", edf).exits(0).err()).contains(said);
    Path page = folder.resolve("page.html");
    Run.start("report", edf, "--out", page).exits(0);
    assertThat(page).content().contains(said);
  }

  @Test
  void evaluateScoresOnlyWhatWasJudged() throws Exception {
    assertThat(Run.start("evaluate", edf, "--events=spike").exits(0).rows())
        .singleElement()
        .asString()
        .contains("\tn/a\tn/a\t8\t1\t2\t");
  }

  @Test
  void theReportSaysHowMuchWasReviewed() throws Exception {
    Path page = folder.resolve("page.html");
    Run.start("report", edf, "--out", page, "--gallery=2", "--time-of-day").exits(0);
    assertThat(page)
        .content()
        .contains("judged 10 of", "0.49–0.94", "time of day", "% searched")
        .doesNotContain("nobody has reviewed");
  }

  @Test
  void plainTrainingWarnsOfPartialMarks() throws Exception {
    assertThat(Run.start("train", edf, "--out", folder.resolve("a.swm")).awaitEnd().err())
        .contains("look partial", "--adapt");
  }

  @Test
  void verdictsThatFollowNoPatternWriteNothingUnlessToldTo() throws Exception {
    var table = new StringBuilder("onset\tduration\ttrial_type\tchannel\n");
    var coin = new Random(1);
    spikes.forEach(
        row ->
            table.append(
                String.join(
                    "\t",
                    row[0],
                    row[1],
                    coin.nextBoolean() ? "spike" : "not_spike",
                    "SA7-SA8\n")));
    Files.writeString(folder.resolve("night_review.tsv"), table);
    Path model = folder.resolve("a.swm");
    assertThat(Run.start("train", edf, "--adapt", "--out", model).exits(1).err())
        .contains("scores worse");
    assertThat(model).doesNotExist();
    Run.start("train", folder, "--adapt", "--even-if-worse", "--out", model).exits(0);
    Run.start("detect", edf, "--model", model).exits(0);
  }
}
