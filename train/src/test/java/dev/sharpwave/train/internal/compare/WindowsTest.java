package dev.sharpwave.train.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.io.Mark;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowsTest {
  private static final int RATE_HZ = 2000;
  private static final int SECONDS = 20;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  /** A 5 Hz sine of 100 µV on an offset, with a 200 Hz sine of 10 µV under each mark. */
  private MarkedFile recording(Mark... marks) throws IOException {
    List<String> labels = List.of("A1", "A2");
    float[] samples = new float[2 * RATE_HZ * SECONDS];
    for (int i = 0; i < samples.length; i++) {
      int frame = i / 2;
      double seconds = (double) frame / RATE_HZ;
      samples[i] = (float) (300 + 100 * Math.sin(2 * Math.PI * 5 * seconds));
      for (Mark mark : marks) {
        double into = seconds - mark.onsetSeconds();
        if (mark.channel().equals(labels.get(i % 2))
            && into >= 0
            && into < mark.durationSeconds()) {
          samples[i] += (float) (10 * Math.sin(2 * Math.PI * 200 * into));
        }
      }
    }
    Path file = folder.resolve("one.edf");
    try (var writer =
        EdfWriter.create(
            file, SignalSpec.of(RATE_HZ, labels), new double[] {500, 500}, List.of())) {
      writer.write(samples, RATE_HZ * SECONDS);
      writer.commit();
    }
    EventsTable.write(MarkedFile.tableBeside(file), List.of(marks));
    return MarkedFile.of(file);
  }

  private static Mark hfo(double onsetSeconds, double durationSeconds, String channel) {
    return Mark.of(onsetSeconds, durationSeconds, "hfo", channel, null);
  }

  private Windows windows(Mark... marks) throws IOException {
    return new Windows(List.of(recording(marks)), EventKind.HFO, 1, warnings::add);
  }

  private static double meanPowerUv2(FeatureTable table, int label) {
    return table.ofClass(label).select(List.of("power")).means()[0];
  }

  @Test
  void windowsAreBalancedAndLieOnTheirMarks() throws IOException {
    FeatureTable table =
        windows(hfo(0.01, 0.05, "A1"), hfo(4.02, 0.15, "A2"), hfo(9, 0.15, "A1")).table();
    assertThat(table.labels()).containsExactlyInAnyOrder(0, 0, 1, 1);
    assertThat(meanPowerUv2(table, Windows.EVENT)).isCloseTo(50, within(1.0));
    assertThat(meanPowerUv2(table, Windows.BACKGROUND)).isLessThan(0.01);
    assertThat(warnings).singleElement().asString().contains("1 of 3 hfo marks", "an end");
  }

  @Test
  void marksOfOneEventShareAGroupAcrossChannels() throws IOException {
    MarkedFile recording =
        recording(
            hfo(3, 0.05, "A1"),
            hfo(3.1, 0.05, "A2"),
            hfo(5, 0.05, "A1"),
            hfo(7, 2, "A1"),
            hfo(8.8, 0.05, "A2"));
    assertThat(WindowPlaces.onMarks(recording, EventKind.HFO))
        .extracting(WindowPlace::group)
        .containsExactly(1, 1, 2, 3, 3);
    assertThat(new Windows(List.of(recording), EventKind.HFO, 1, warnings::add).separateEvents())
        .isEqualTo(3);
  }

  @Test
  void backgroundKeepsClearOfEveryKindOfEvent() throws IOException {
    MarkedFile recording = recording(hfo(0, 20, "A1"), Mark.of(5, 10, "spike", "A2", null));
    assertThat(
            WindowPlaces.onBackground(
                recording,
                List.of(new WindowPlace(0, 1, true, 1), new WindowPlace(1, 1, true, 1)),
                1000,
                new Random(1)))
        .hasSizeBetween(60, 66)
        .allMatch(spot -> spot.channel() == 1 && Math.abs(spot.centreSeconds() - 10) >= 5.22)
        .extracting(WindowPlace::centreSeconds)
        .doesNotHaveDuplicates();
  }

  @Test
  void noiseHasTheStatedShareOfTheChannelsPower() throws IOException {
    Mark[] marks = new Mark[30];
    for (int i = 0; i < marks.length; i++) {
      marks[i] = hfo(1 + i * 0.5, 0.05, "A1");
    }
    // The channel has 5000 µV², a tenth of that is added, and the band passes 420 of 1000 Hz.
    assertThat(meanPowerUv2(windows(marks).noisyTable(10, 1), Windows.BACKGROUND))
        .isCloseTo(210, within(15.0));
  }
}
