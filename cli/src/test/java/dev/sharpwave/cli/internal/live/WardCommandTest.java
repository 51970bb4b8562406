package dev.sharpwave.cli.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.FailingOutput;
import dev.sharpwave.cli.Run;
import dev.sharpwave.cli.internal.viewer.Browser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WardCommandTest {
  @TempDir Path folder;
  private final String stream = "test-" + UUID.randomUUID();

  @ParameterizedTest
  @CsvSource({
    "Bed 4, Bed 4",
    "../x, %2E.%2Fx",
    "'a/b\\c', a%2Fb%5Cc",
    "Säule., S%C3%A4ule%2E",
    "derivatives, %64erivatives",
    "a+b, a%2Bb"
  })
  void aBedsFolderIsItsNameEscaped(String bed, String escaped) {
    assertThat(BedFolders.of(bed)).isEqualTo(escaped);
  }

  @Test
  void mistakesAreRefusedBeforeAnythingIsWritten() throws Exception {
    Path ward = folder.resolve("ward");
    assertThat(Run.start("ward", ward, "--stream=a", "--stream=A").exits(2).err())
        .contains("share a folder");
    assertThat(Run.start("ward", ward).exits(2).err()).contains("--stream or --beds");
    Path beds =
        Files.writeString(
            folder.resolve("beds.ini"), "[one]\nsensitivity = 7\n[two]\ncolour = red\n");
    assertThat(Run.start("ward", ward, "--beds", beds).exits(1).err())
        .contains("line 1:", "--sensitivity", "line 4: 'colour'");
    assertThat(ward).doesNotExist();
  }

  @Test
  void oneBedsTroubleTouchesNoOtherAndAnAlertLeadsToItsEeg() throws Exception {
    String loopback = Run.loopback(folder);
    Run.start(
            "simulate",
            folder.resolve("fit"),
            "--scalp",
            "--channels=19",
            "--rate=256",
            "--seconds=400",
            "--seizure=60,40")
        .exits(0);
    Path ward = Files.createDirectory(folder.resolve("ward"));
    Files.createFile(ward.resolve("blocked"));
    Path beds =
        Files.writeString(
            folder.resolve("beds.ini"),
            "[Bed <b>1</b>]\nstream = %s\nmontage = longitudinal\n[absent]\nstream = %1$s-none\n[blocked]\nstream = %1$s-2\n"
                .formatted(stream));
    Path own = ward.resolve(BedFolders.of("Bed <b>1</b>"));
    try (var browser = new Browser(1366, 800);
        Run replay =
            Run.start(
                "replay", folder.resolve("fit.edf"), "--name", stream, "--speed=20", loopback);
        Run run =
            Run.startInto(
                new FailingOutput("Broken pipe"),
                "ward",
                ward,
                "--beds",
                beds,
                "--monitor=0",
                loopback)) {
      browser.driver.get(
          run.awaitErr("blocked is NOT being watched")
              .awaitErr("standard output was closed")
              .monitorUrl());
      browser.awaitText("#beds > :nth-child(1)", "SEIZURE · NOW OVER");
      browser.awaitText("#beds > :nth-child(2)", "NO SIGNAL YET");
      browser.awaitText("#beds > :nth-child(3)", "DETECTION FAILED");
      browser.await("$('#beds canvas').ariaLabel?.includes('1 seizure ') && !$('b')");
      browser.photograph("ward");
      browser.click("#beds a");
      browser.awaitText("#alerts", "Bed <b>1</b>, ");
      browser.awaitText("#others", "absent");
      browser.await("$('#traces canvas') && $('#trend canvas').ariaLabel");
      browser.photograph("bed");
      browser.click("#alerts .show");
      browser.await("$('#paper').ariaLabel.match(/with [1-9]/)");
      browser.photograph("bed-recording");
      browser.click("#alerts .false");
      browser.awaitText("#progress", "1 rejected");
      browser.click("#adapt");
      browser.awaitText("#job", "Wrote adapted-");
      browser.click("#use");
      browser.awaitText("#job", "now searches with");
      replay.exits(0);
      assertThat(run.pressCtrlC().exits(0).err())
          .contains("ALERT (high priority): seizure: Bed <b>1</b>, ");
    }
    List<String> journal = Files.readAllLines(own.resolve("journal.jsonl"));
    assertThat(journal).allMatch(line -> line.contains("\"bed\":\"Bed <b>1</b>\""));
    assertThat(own).isDirectoryContaining("glob:**_review.tsv");
    Run again = Run.start("detect", own, "--montage=longitudinal", "--events=spike").exits(0);
    assertThat(again.rows())
        .hasSameSizeAs(
            journal.stream().filter(line -> line.contains("\"trial_type\":\"spike\"")).toList())
        .isNotEmpty();
    Run rates = Run.start("rates", ward, "--montage=longitudinal").exits(0);
    assertThat(rates.rows()).anyMatch(row -> row.contains("\tseizure\t0\t"));
  }

  @Test
  void watchSaysWhyItStopsWhenItsOutputIsClosed() throws Exception {
    String loopback = Run.loopback(folder);
    Path journal = folder.resolve("j.jsonl");
    try (Run replay =
        Run.start(
            "replay", Run.simulate(folder, "bed", 500, 20), "--name", stream, "--loop", loopback)) {
      assertThat(
              Run.startInto(
                      new FailingOutput("Broken pipe"),
                      "watch",
                      "--stream",
                      stream,
                      "--journal",
                      journal,
                      loopback)
                  .exits(1)
                  .err())
          .contains("standard output was closed");
      replay.pressCtrlC().exits(0);
    }
    assertThat(journal).content().contains("\"reason\":\"standard output was closed");
  }
}
