package dev.sharpwave.cli.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.FailingOutput;
import dev.sharpwave.cli.Run;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.SignalSpec;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DetectCommandTest {
  private static final int FRAMES = 60_000;

  @TempDir static Path folder;
  private static Path edf;
  private static SignalSpec signal;
  private static float[] samples;

  @BeforeAll
  static void simulate() throws Exception {
    edf = Run.simulate(folder, "a", 2000, 30);
    try (var recording = Recording.open(edf)) {
      signal = recording.signal();
      samples = new float[FRAMES * signal.channelCount()];
      recording.read(samples, FRAMES);
    }
  }

  @Test
  void printsTheLibrarysEventsInOrderOfOnset() throws Exception {
    List<String> expected = new ArrayList<>();
    var detector = Detector.builder(signal).build(event -> expected.add(EventsTable.row(event)));
    detector.process(samples, FRAMES);
    detector.finish();

    Run run = Run.start("detect", edf).exits(0);
    assertThat(run.out())
        .startsWith(
            "onset\tduration\ttrial_type\tchannel\tsubtype\tconfidence\tdetected_at\tlikely_artifact\t");
    assertThat(run.rows()).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(run.column(0).stream().map(Double::valueOf).toList()).isSorted();
    assertThat(run.column(2)).contains("spike", "hfo");
    assertThat(Run.start("detect", edf, "--threads=3").exits(0).out()).isEqualTo(run.out());
  }

  @Test
  void looksOnlyForTheKindsAskedFor() throws Exception {
    assertThat(Run.start("detect", edf, "--events=HFO", "--mains=off").exits(0).column(2))
        .containsOnly("hfo");
  }

  @Test
  void aBipolarMontageNamesPairsAndWarnsOfTheRest() throws Exception {
    var labels = List.of("A1", "A2", "A3", "A4", "=B1", "=B2", "=B3", "Pulse");
    Path file = folder.resolve("contacts.edf");
    double[] peaks = labels.stream().mapToDouble(label -> 8001).toArray();
    try (var writer = EdfWriter.create(file, SignalSpec.of(2000, labels), peaks, List.of())) {
      writer.write(samples, FRAMES);
      writer.commit();
    }
    Run run = Run.start("detect", file, "--montage=bipolar").exits(0);
    assertThat(run.column(3))
        .isNotEmpty()
        .isSubsetOf("A1-A2", "A2-A3", "A3-A4", "'=B1-=B2", "'=B2-=B3");
    assertThat(run.err()).contains("warning", "Pulse");
  }

  @Test
  void eventsAfterAGapKeepTheirTrueTimes() throws Exception {
    String bytes = Files.readString(edf, StandardCharsets.ISO_8859_1).replace("EDF+C", "EDF+D");
    for (int second = 15; second < 30; second++) {
      bytes = bytes.replace("+" + second + "\24\24\0", "+" + (second + 50) + "\24\24\0");
    }
    Path file = Files.writeString(folder.resolve("gap.edf"), bytes, StandardCharsets.ISO_8859_1);
    Run run = Run.start("detect", file).exits(0);
    assertThat(run.err()).contains("gaps of 50 s");
    assertThat(run.column(0).stream().map(Double::valueOf).toList())
        .isSorted()
        .anyMatch(onset -> onset > 65)
        .noneMatch(onset -> onset > 15 && onset < 65);
  }

  @Test
  void aRateTooLowForHfosIsAWarningUnlessTheyWereAskedFor() throws Exception {
    Path slow = Run.simulate(folder, "slow", 250, 10);
    assertThat(Run.start("detect", slow).exits(0).err()).contains("warning", "HFO");
    Run refused = Run.start("detect", slow, "--events=hfo").exits(1);
    assertThat(refused.err()).contains("error", "250");
    assertThat(refused.out()).isEmpty();
  }

  @Test
  void badFilesAreNamed() throws Exception {
    Path junk = Files.writeString(folder.resolve("junk.bin"), "neither a recording nor a model");
    assertThat(Run.start("detect", "@none.edf").exits(1).err()).contains("@none.edf: no such file");
    assertThat(Run.start("detect", junk).exits(1).err()).contains("junk.bin", "not recognised");
    assertThat(Run.start("detect", edf, "--model", junk).exits(1).err()).contains("junk.bin");
    Path model = folder.resolve("mine.swm");
    ShippedModel.of(Preset.DEFAULT).save(model);
    assertThat(Run.start("detect", model).exits(1).err()).contains("mine.swm", "this is a model");
  }

  @Test
  void aClosedPipeIsNoFailureButAFullDiskIs() throws Exception {
    assertThat(Run.startInto(new FailingOutput("Broken pipe"), "detect", edf).exits(0).err())
        .doesNotContain("error");
    assertThat(Run.startInto(new FailingOutput("No space left"), "detect", edf).exits(1).err())
        .contains("standard output: No space left");
  }
}
