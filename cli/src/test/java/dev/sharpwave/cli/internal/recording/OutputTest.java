package dev.sharpwave.cli.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.sharpwave.cli.Run;
import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.internal.OpenFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
  @TempDir Path folder;

  @Test
  void everyFormatHoldsTheSameEvents() throws Exception {
    Path edf = Run.simulate(folder, "a", 2000, 40);
    Run printed = Run.start("detect", edf).exits(0);
    List<Double> onsets = printed.column(0).stream().map(Double::valueOf).toList();
    for (String name : List.of("out.tsv", "out.jsonl", "out.txt", "out.edf")) {
      assertThat(Run.start("detect", edf, "-o", folder.resolve(name)).exits(0).out()).isEmpty();
    }

    assertThat(onsets).hasSizeGreaterThan(40);
    assertThat(folder.resolve("out.tsv")).hasContent(printed.out());
    assertThat(JSON.std.mapFrom(folder.resolve("out.json").toFile()))
        .containsKeys(EventsTable.header().split("\t", -1));
    List<Object> fromJson = new ArrayList<>();
    for (String line : Files.readAllLines(folder.resolve("out.jsonl"))) {
      fromJson.add(JSON.std.mapFrom(line).get("onset"));
    }
    assertThat(fromJson).isEqualTo(onsets);
    assertThat(
            Files.readAllLines(folder.resolve("out.txt")).stream()
                .skip(2)
                .map(line -> Double.valueOf(line.split(",", -1)[0])))
        .isEqualTo(onsets);
    try (OpenFile notes = OpenFile.open(folder.resolve("out.edf"), ReadOptions.defaults())) {
      assertThat(notes.annotations()).extracting(Annotation::onsetSeconds).isEqualTo(onsets);
    }
  }

  @Test
  void noInputIsWrittenOverEvenByForceOrThroughALink() throws Exception {
    Path edf = Run.simulate(folder, "a", 250, 5);
    long bytes = Files.size(edf);
    Path link = Files.createSymbolicLink(folder.resolve("link.edf"), edf);
    assertThat(Run.start("detect", edf, "-o", link, "--force").exits(1).err())
        .contains("one of the inputs");
    assertThat(Run.start("detect", edf, "-o", folder.resolve("a_events.tsv")).exits(1).err())
        .contains("--force");
    assertThat(edf).hasSize(bytes);
  }

  @Test
  void aFailureMidwayLeavesNoFile() throws Exception {
    Path text =
        Files.writeString(
            folder.resolve("a.csv"), "A,B\n" + "1,2\n3,4\n".repeat(9000) + "1,x\n1,2\n");
    assertThat(
            Run.start("detect", text, "--rate=250", "-o", folder.resolve("out.tsv")).exits(1).err())
        .contains("line 18002");
    assertThat(folder.toFile().list()).containsExactly("a.csv");
  }

  @Test
  void aFolderIsSearchedPastABadFileAndNotTwice() throws Exception {
    Run.simulate(folder, "a", 250, 20);
    Run.simulate(Files.createDirectory(folder.resolve("ward")), "c", 250, 20);
    Files.writeString(folder.resolve("b.edf"), "0       cut");
    Files.writeString(folder.resolve("notes.txt"), "Ask the night nurse.");

    Run first = Run.start("detect", folder).exits(1);
    assertThat(first.err()).contains("2 searched, 0 skipped as finished, 1 failed");
    assertThat(first.err().lines().toList()).last().asString().contains("b.edf", "cut short");
    assertThat(folder.resolve("derivatives/sharpwave/ward/c_events.tsv"))
        .hasContent(Run.start("detect", folder.resolve("ward/c.edf")).exits(0).out());
    Files.delete(folder.resolve("b.edf"));
    assertThat(Run.start("detect", folder).exits(0).err()).contains("0 searched, 2 skipped");
    assertThat(Run.start("detect", folder, "--sensitivity=0.9").exits(0).err())
        .contains("2 searched");
    assertThat(Run.start("detect", folder, "--out", folder).exits(1).err())
        .contains("a_events.tsv exists");
  }

  @Test
  void infoGivesTheRootMeanSquareAboutZero() throws Exception {
    Path text =
        Files.writeString(folder.resolve("a.csv"), "\"=A\"\"1\",marker\n1,0\n7,go\nNaN,0\n");
    Map<String, Object> info =
        JSON.std.mapFrom(Run.start("info", text, "--rate=2", "--json", "--stats").exits(0).out());
    assertThat(info.get("channels"))
        .isEqualTo(
            List.of(
                Map.of(
                    "label",
                    "=A\"1",
                    "rate_hz",
                    2.0,
                    "samples",
                    3,
                    "unit",
                    "uV",
                    "mean_uv",
                    4.0,
                    "rms_uv",
                    5.0,
                    "role",
                    "eeg",
                    "reason",
                    "nothing says that it is anything else")));
    assertThat(info.get("annotations"))
        .isEqualTo(List.of(Map.of("onset", 0.5, "duration", 0.0, "text", "go")));
  }
}
