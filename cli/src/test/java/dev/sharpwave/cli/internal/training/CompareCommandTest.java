package dev.sharpwave.cli.internal.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  @TempDir static Path folder;
  private static Path first;
  private static Path second;

  @BeforeAll
  static void simulate() throws Exception {
    first = patient(1);
    second = patient(2);
  }

  private static Path patient(int seed) throws Exception {
    Path name = folder.resolve("sub-0" + seed);
    Run.start(
            "simulate",
            name,
            "--rate=1000",
            "--seconds=60",
            "--channels=2",
            "--snr=20",
            "--seed=" + seed)
        .exits(0);
    return Path.of(name + ".edf");
  }

  @Test
  void sweepsTheNoiseAndDrawsIt() throws Exception {
    Path plot = folder.resolve("noise.png");
    Run run = Run.start("compare", first, "--events=hfo", "--plot", plot).exits(0);
    assertThat(run.out()).startsWith("classifier\tevent\tsnr_db\taccuracy\t").doesNotContain("NaN");
    assertThat(run.rows()).hasSize(12 * 8);
    assertThat(run.column(0).stream().distinct()).hasSize(12).endsWith("voting_hybrid");
    assertThat(run.column(1)).containsOnly("hfo");
    assertThat(run.column(2).stream().distinct())
        .containsExactly("n/a", "-10", "-5", "0", "5", "10", "15", "20");
    List<Double> accuracies = run.column(3).stream().map(Double::valueOf).toList();
    assertThat(accuracies).allMatch(accuracy -> accuracy >= 0 && accuracy <= 1);
    assertThat(accuracies.get(11)).as("the vote, as recorded").isGreaterThan(0.9);
    assertThat(accuracies.get(23)).as("the vote at -10 dB").isLessThan(0.8);
    assertThat(run.err()).contains("the HFO band ends at 250 Hz");

    var image = ImageIO.read(plot.toFile());
    assertThat(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
        .as("the forest's red line")
        .contains(0xffd62728);
  }

  @Test
  void holdsOutPatientsAndRepeatsItself() throws Exception {
    Object[] args = {"compare", first, second, "--by-patient", "--keep=1"};
    Run run = Run.start(args).exits(0);
    assertThat(run.column(12)).hasSize(24).allMatch(kept -> kept.matches("\\w+:2|\\w+:1,\\w+:1"));
    assertThat(Run.start(args).exits(0).out()).isEqualTo(run.out());
  }

  @Test
  void saysWhyItCannotCompare() throws Exception {
    assertThat(Run.start("compare", first, "--by-patient").exits(1).err())
        .contains("two patients", "sub-01");
    assertThat(Run.start("compare", first, first).exits(1).err()).contains("given twice");
    Path slow = Run.simulate(folder, "slow", 256, 30);
    Path table = folder.resolve("ripple.tsv");
    String channel =
        Files.readAllLines(folder.resolve("slow_events.tsv")).get(1).split("\t", -1)[3];
    Files.writeString(
        table, "onset\tduration\ttrial_type\tchannel\n5\t0.05\thfo\t" + channel + "\n");
    assertThat(Run.start("compare", slow, "--labels", table, "--events=hfo").exits(1).err())
        .contains("need a rate of 625 Hz", "needs 10 separate hfo events");
  }

  @Test
  void checksItsOptionsBeforeTheWork() throws Exception {
    Path existing = Files.writeString(folder.resolve("mine.png"), "mine");
    assertThat(Run.start("compare", first, "--plot", existing).exits(1).err()).contains("--force");
    assertThat(existing).hasContent("mine");
    assertThat(Run.start("compare", first, "--plot", folder.resolve("no/a.png")).exits(1).err())
        .contains("a folder that exists");
    assertThat(Run.start("compare", first, "--plot=a.svg").exits(2).err()).contains(".png");
    assertThat(Run.start("compare", first, "--keep=14").exits(2).err()).contains("1 to 13");
  }
}
