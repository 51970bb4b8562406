package dev.sharpwave.cli.internal.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.Main;
import dev.sharpwave.cli.Run;
import dev.sharpwave.cli.internal.viewer.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** Opens, judges, kills, reopens, adapts and detects again, in a real browser. */
class ReviewLoopTest {
  @TempDir Path folder;

  private static Process startApart(Path edf) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx256m",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "review",
            edf.toString(),
            "--monitor=0")
        .start();
  }

  private static void press(Browser browser, String keys) {
    new Actions(browser.driver).sendKeys(keys).perform();
  }

  @Test
  void theWholeLoop() throws Exception {
    Path edf = Run.simulate(folder, "night", 2000, 60);
    Path truth = folder.resolve("night_events.tsv");
    byte[] truthBefore = Files.readAllBytes(truth);
    Path table = folder.resolve("derivatives/sharpwave/night_review.tsv");
    try (var browser = new Browser(1366, 800)) {
      Process first = startApart(edf);
      try {
        browser.driver.get(
            first
                .errorReader()
                .lines()
                .filter(line -> line.startsWith("Monitor: "))
                .findFirst()
                .orElseThrow()
                .substring("Monitor: ".length()));
        browser.awaitText("#job", "There are");
        browser.click("#kind [value=hfo]");
        browser.click("#paper");
        press(browser, "nananrnru");
        browser.awaitText("#said", "Undone");
        browser.await("!$('#detail').hidden");
        press(browser, "k");
        browser.await("/^Spike.*(ADDED|ACCEPTED)/i.test($('#chosen').textContent)");
        var paper = browser.driver.findElement(By.id("paper"));
        new Actions(browser.driver)
            .moveToElement(paper, 100, 5)
            .clickAndHold()
            .moveByOffset(12, 0)
            .release()
            .perform();
        browser.awaitText("#said", "Added");
        press(browser, "nr");
        browser.awaitText("#chosen", "REJECTED");
        browser.photograph("review");
      } finally {
        first.destroyForcibly().waitFor();
      }
      List<String> verdicts = Files.readAllLines(table);
      assertThat(verdicts)
          .anyMatch(row -> row.contains("\thfo\t"))
          .anyMatch(row -> row.contains("\tnot_hfo\t"))
          .anyMatch(row -> row.contains("\tspike\t"));
      try (Run second = Run.start("review", folder, "--monitor=0")) {
        browser.driver.get(second.monitorUrl());
        browser.awaitText(
            "#progress",
            verdicts.stream().filter(row -> row.contains("\tnot_")).count() + " rejected");
        browser.awaitText("#job", "There are");
        for (int page = 1; page <= 3; page++) {
          press(browser, Keys.ARROW_RIGHT + "");
          browser.awaitText("#said", "0:" + page + "0, of");
          press(browser, "m");
          browser.awaitText("#progress", page + "0 s reviewed");
        }
        browser.click("#adapt");
        browser.await("/Wrote|Nothing was written/.test($('#job').textContent)");
        Run.start(
                "train",
                edf,
                "--adapt",
                "--even-if-worse",
                "--out",
                table.resolveSibling("own.swm"))
            .exits(0);
        browser.awaitText("#models", "own.swm");
        browser.click("#use");
        browser.awaitText("#job", "events with own.swm");
        second.pressCtrlC().exits(0);
      }
      assertThat(Files.readAllLines(table)).containsAll(verdicts);
    }
    assertThat(truth).hasBinaryContent(truthBefore);
  }
}
