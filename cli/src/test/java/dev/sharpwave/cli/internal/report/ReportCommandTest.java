package dev.sharpwave.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.cli.Run;
import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportCommandTest {
  @TempDir static Path folder;
  private static Path edf;

  @BeforeAll
  static void simulate() throws Exception {
    edf = Run.simulate(folder, "a", 2000, 20);
  }

  private static String report(Path recording, Object... options) throws Exception {
    Path page = Files.createTempDirectory(folder, "out").resolve("page.html");
    Object[] words =
        Stream.concat(Stream.of("report", recording, "-o", page), Stream.of(options)).toArray();
    assertThat(Run.start(words).exits(0).out()).isEqualTo(page + "\n");
    return Files.readString(page);
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  /** The rows of the table of all channels. */
  private static List<List<String>> rows(String html) {
    return all("(?m)^<tr>(<th scope=\"row\">.*)</tr>$", html).stream()
        .map(row -> all("<t[hd][^>]*>([^<]*)<", row))
        .toList();
  }

  /** Noise, in which a channel is flat wherever {@code flat} holds for it and the second. */
  private static Path noise(
      String name,
      int rateHz,
      int seconds,
      List<String> labels,
      List<Annotation> notes,
      BiPredicate<Integer, Integer> flat)
      throws IOException {
    var random = new Random(1);
    int channels = labels.size();
    float[] samples = new float[rateHz * seconds * channels];
    for (int i = 0; i < samples.length; i++) {
      samples[i] =
          flat.test(i % channels, i / channels / rateHz) ? 0 : (float) random.nextGaussian();
    }
    double[] peaks = new double[channels];
    Arrays.fill(peaks, 100);
    Path file = folder.resolve(name);
    try (var writer = EdfWriter.create(file, SignalSpec.of(rateHz, labels), peaks, notes)) {
      writer.write(samples, rateHz * seconds);
      writer.commit();
    }
    return file;
  }

  @ParameterizedTest
  @ValueSource(strings = {"--montage=as-recorded", "--montage=average", "--sensitivity=0.9"})
  void countsRanksAndDrawsTheEventsOfDetect(String option) throws Exception {
    List<List<String>> events =
        Run.start("detect", edf, option).exits(0).rows().stream()
            .map(row -> List.of(row.split("\t", -1)))
            .toList();
    String html = report(edf, option, "--gallery", 9);

    List<List<String>> rows = rows(html);
    assertThat(rows).hasSize(8);
    List<Long> sums = new ArrayList<>();
    for (List<String> row : rows) {
      List<List<String>> own = events.stream().filter(e -> e.get(3).equals(row.get(0))).toList();
      List<List<String>> sound = own.stream().filter(e -> e.get(7).equals("false")).toList();
      long[] counts = {
        sound.stream().filter(e -> e.get(2).equals("spike")).count(),
        sound.stream().filter(e -> e.get(4).matches("(spike\\+)?ripple.*")).count(),
        sound.stream().filter(e -> e.get(4).endsWith("fast_ripple")).count()
      };
      assertThat(row.get(1)).isEqualTo("18 s");
      for (int i = 0; i < counts.length; i++) {
        assertThat(row.get(3 + 3 * i)).isEqualTo(String.valueOf(counts[i]));
        assertThat(Double.parseDouble(row.get(2 + 3 * i)))
            .isCloseTo(counts[i] * 60 / 18.0, within(0.051));
      }
      assertThat(row).last().isEqualTo(String.valueOf(own.size() - sound.size()));
      sums.add(Arrays.stream(counts).sum());
    }
    assertThat(sums).isSortedAccordingTo(Comparator.reverseOrder());
    List<String> onsets = all("<br><span>([0-9.]+) s", html);
    assertThat(onsets).hasSize(9);
    for (String onset : onsets) {
      assertThat(events)
          .anyMatch(e -> Math.abs(Double.parseDouble(e.get(0)) - Double.parseDouble(onset)) < 6e-4);
    }
  }

  @Test
  void isRepeatableAndSelfContained() throws Exception {
    String html = report(edf, "--gallery", 6);
    assertThat(report(edf, "--gallery", 6, "--threads", 2)).isEqualTo(html);
    assertThat(html)
        .contains("default-src 'none'", "not a medical device")
        .doesNotContain("<script", "src=", "@import", "://", folder.toString());
    assertThat(all("href=\"([^\"]*)", html))
        .isNotEmpty()
        .allMatch(link -> link.matches("#\\w+|data:image/png;.*"));
  }

  @Test
  void aFilesTextStaysText() throws Exception {
    List<Annotation> notes = List.of(Annotation.of(1, 0, "<script>go(\"{}\")</script>"));
    Path file = noise("a&b {}.edf", 250, 4, List.of("<script>"), notes, (c, s) -> false);
    assertThat(report(file))
        .doesNotContain("<script")
        .contains(
            "<h1>a&amp;b {}.edf<", ">&lt;script&gt;</th>", "&lt;script&gt;go(&quot;{}&quot;)");
    assertThat(report(file, "--no-annotations")).doesNotContain("go(");
  }

  @Test
  void whatWasNotSearchedHasNoRate() throws Exception {
    Path file =
        noise(
            "flat.edf",
            250,
            20,
            List.of("A", "B", "C"),
            List.of(),
            (c, s) -> c == 2 || (c == 1 && s >= 5 && s < 10));
    String html = report(file);
    List<List<String>> rows = rows(html);
    assertThat(rows.get(0))
        .containsExactly("A", "18 s", "0", "0", "–", "not searched", "not searched", "0");
    // The flat 5 s and the 2 s after them, within the time that it takes to notice.
    assertThat(Double.parseDouble(rows.get(1).get(1).replace(" s", ""))).isCloseTo(11, within(0.3));
    assertThat(rows.get(2)).startsWith("C", "0 s").doesNotContain("0");
    assertThat(html).contains("<b>C</b> lost 18 s to a flat signal", "no events to show");
    assertThat(report(edf, "--events", "hfo", "--gallery", 0))
        .contains("Spikes were not searched", "Seizures were not searched", "No pictures")
        .doesNotContain("Ripples were not searched");
  }

  @Test
  void aRecordingShorterThanTheWarmUpSaysSo() throws Exception {
    String html = report(noise("short.edf", 2000, 1, List.of("A"), List.of(), (c, s) -> false));
    assertThat(html).contains("Nothing was searched", "Seizures were not searched");
    assertThat(rows(html).get(0)).doesNotContain("0");
  }

  @Test
  void showsASeizure() throws Exception {
    Run.start(
            "simulate",
            folder.resolve("fit"),
            "--scalp",
            "--rate",
            250,
            "--seconds",
            90,
            "--seizure",
            "40,40")
        .exits(0);
    assertThat(report(folder.resolve("fit.edf"), "--gallery", 1))
        .contains("Seizures<b>1</b>", "</b> seizure<br>", "Leading channel");
  }

  @Test
  void replacesAPageOnlyByForceAndTheRecordingNever() throws Exception {
    byte[] before = Files.readAllBytes(edf);
    assertThat(Run.start("report", edf, "--output", edf, "--force").exits(1).err())
        .contains("cannot be the output");
    assertThat(edf).hasBinaryContent(before);
    Path page = Files.writeString(folder.resolve("old.html"), "old");
    assertThat(Run.start("report", edf, "--out", page).exits(1).err()).contains("--force");
    assertThat(page).hasContent("old");
    Run.start("report", edf, "--out", page, "--force", "--gallery", 0).exits(0);
    assertThat(page).content().startsWith("<!DOCTYPE html>");
    assertThat(ReportCommand.defaultPage(Path.of("ward/night.1.edf")))
        .isEqualTo(Path.of("night.1_report.html"));
  }
}
