package dev.sharpwave.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextRecordingTest {
  @TempDir Path folder;

  /** In these tables ~ ends a line and > is a tab. */
  private Path write(String text, String charset) throws IOException {
    return Files.writeString(
        folder.resolve("a.csv"),
        text.replace("~", "\r\n").replace('>', '\t'),
        Charset.forName(charset));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,C3,C4~0,1.5,-2~0.004,1200.25,4~0.008,5,6",
        "Time (ms);C3 [µV];C4 [µV]~0;1,5;-2~4;1.200,25;4~~;;~8;5;6~",
        "Night one~# a comment~~t>C3>C4>~0,000>1,5>-2>~0,004>1200,25>4>~0,008>5>6>~End of file",
        "\"time\",\"C3\",\"C4\"~\"0\",\"1,5\",\"−2\"~\"0,004\",\"1200,25\",\"4\"~\"0,008\",\"5\",\"6\"",
        "% Sample Rate = 250 Hz~index,C3,C4~0,1.5,-2~1,\"1,200.25\",4~2,5,6~3,7",
        "sep=;~Sampling rate;250~;C3;C4~0;1.5;-2~1;1200.25;4~2;5;6",
        "time,C3,C4~s,mV,V~0,0.0015,-2e-6~0.004,1.20025,4E-06~0.008,0.005,0.000006",
        "time C3 C4~  0.000   1.5  -2~  0.004  1200.25  4~  0.008  5  6",
        "timestamp,C3,C4~2020-01-31 23:59:59.996,1.5,-2~2020-02-01 00:00:00.000,1200.25,4~2020-02-01 00:00:00.004,5,6",
        "timestamps,C3,C4~1557936053000,1.5,-2~1557936053004,1200.25,4~1557936053008,5,6"
      })
  void everyWayOfSavingGivesTheSameSignal(String text) throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "X-UTF-32LE-BOM")) {
      Read read = new Read(write(text, charset));
      assertThat(read.signal).isEqualTo(SignalSpec.of(250, List.of("C3", "C4")));
      assertThat(read.samples)
          .containsExactly(new float[] {1.5f, -2, 1200.25f, 4, 5, 6}, within(1e-3f));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.5~-2~3", "1,5~-2~3~", "1,5~-2,0~3,0", "Segment A~1.5~-2~3"})
  void bareNumbersNeedARate(String text) throws IOException {
    Path file = write(text, "windows-1252");
    assertThat(new Read(file, ReadOptions.defaults().withSampleRateHz(173.61)).samples)
        .containsExactly(1.5f, -2, 3);
    assertThatIOException()
        .isThrownBy(() -> new Read(file))
        .withMessageContainingAll("a.csv", "--rate");
  }

  @Test
  void aJumpInTimeIsAGapAndMarkersKeepTheirTimes() throws IOException {
    StringBuilder text = new StringBuilder("timestamps,TP9,Marker0");
    for (int i = 0; i < 600; i++) {
      text.append(
          String.format(
              Locale.ROOT,
              "~%.3f,%d,%d",
              1000 + (i < 300 ? i : i + 512) / 256.0,
              i,
              i == 512 ? 7 : 0));
    }
    Read read = new Read(write(text.toString(), "UTF-8"));
    assertThat(read.signal).isEqualTo(SignalSpec.of(256, List.of("TP9")));
    assertThat(read.samples[300]).isNaN();
    assertThat(read.samples[812]).isEqualTo(300);
    assertThat(read.annotations).containsExactly(Annotation.of(4, 0, "7"));
  }

  @Test
  void ofAnOpenBciExportOnlyTheExgColumnsAreChannels() throws IOException {
    Read read =
        new Read(
            write(
                "%OpenBCI Raw EXG Data~%Number of channels = 2~%Sample Rate = 250 Hz~"
                    + "Sample Index, EXG Channel 0, EXG Channel 1, Accel Channel 0, Timestamp (Formatted)~"
                    + "254, 1.5, 2.5, 0.04, 12:00:53.329~255, 3, 4, 0.04, 12:00:53.329~0, 5, 6, 0, 12:00:53.337",
                "UTF-8"));
    assertThat(read.signal)
        .isEqualTo(SignalSpec.of(250, List.of("EXG Channel 0", "EXG Channel 1")));
    assertThat(read.samples).containsExactly(1.5f, 2.5f, 3, 4, 5, 6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,A~0,1~4,2~8,3|--rate",
        "12,5~3,7~8,1|two whole numbers",
        "time,A,B~0,1,2~.01,1,2~.02,1,x2~.03,1,2|in line 4, the value of 'B' is 'x2'",
        "time,A,B~0,1,2~.01,1,2~.02,1,2~.03,1~.04,1,2|line 5 has 2 cells",
        "onset>duration~1>2~3>4|table of events"
      })
  void whatIsUnclearIsRefused(String text, String cause) {
    assertThatIOException()
        .isThrownBy(() -> new Read(write(text, "UTF-8")))
        .withMessageContainingAll("a.csv", cause);
  }

  @Test
  void anEndlessLineIsRefused() {
    assertThatIOException()
        .isThrownBy(() -> new Read(write("1,".repeat(600_000), "UTF-8")))
        .withMessageContaining("line 1 is longer");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,C3,C4~0,1,2~0.004,3,4~0.008,5,6~Total,9,12",
        "time,C3,C4~-,-,-~0,1,2~0.004,3,4~0.008,5,6",
        "time,C3,C4~[ms],-,-~0,1,2~4,3,4~8,5,6",
        "time,C3（mV）,C4~0,0.001,2~0.004,0.003,4~0.008,0.005,6",
        "time,C3,C4~2021-03-28T01:59:59.992+01:00,1,2~2021-03-28T01:59:59.996+01:00,3,4~2021-03-28T03:00:00+02:00,5,6"
      })
  void totalsUnitsAndSummerTimeChangeNothing(String text) throws IOException {
    Read read = new Read(write(text, "UTF-8"));
    assertThat(read.signal).isEqualTo(SignalSpec.of(250, List.of("C3", "C4")));
    assertThat(read.samples).containsExactly(new float[] {1, 2, 3, 4, 5, 6}, within(1e-4f));
  }

  @Test
  void aSpreadsheetsErrorIsAnInvalidSampleAndNoComment() throws IOException {
    Path file = write("# fs = 250~C3,C4~1.5,2~#DIV/0!,4~5,#WERT!~7,8", "UTF-8");
    assertThat(new Read(file).samples).containsExactly(1.5f, 2, Float.NaN, 4, 5, Float.NaN, 7, 8);
  }

  @Test
  void manyShortRowsAreNoFooter() throws IOException {
    Path file = write("# fs = 250~A,B,C~" + "1,2,3~".repeat(30) + "1,2~".repeat(30), "UTF-8");
    assertThatIOException()
        .isThrownBy(() -> new Read(file))
        .withMessageContaining("line 33 has 2 cells");
  }

  @Test
  void aLongTitleIsPassedOver() throws IOException {
    Path file = write("# fs = 250~" + ":".repeat(900_000) + "\u2028~1~2~3", "UTF-8");
    assertThat(new Read(file).samples).containsExactly(1, 2, 3);
  }
}
