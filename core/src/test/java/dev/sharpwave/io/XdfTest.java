package dev.sharpwave.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XdfTest {
  @TempDir Path folder;
  private final XdfBytes xdf =
      new XdfBytes()
          .header(1, "Amp", "EEG", "float32", 100)
          .header(2, "Notes", "Markers", "string", 0);

  @Test
  void aCrashLosesOnlyTheSampleThatWasCut() throws IOException {
    xdf.samples(1, 0, 3, i -> i == 0 ? 50 : Double.NaN)
        .marker(2, 50.02, "Rückenlage")
        .samples(1, 3, 2, i -> Double.NaN);
    Read read = new Read(xdf.write(folder, 1));
    assertThat(read.signal).isEqualTo(SignalSpec.of(100, List.of("Cz")));
    assertThat(read.samples).containsExactly(new float[] {0, 1, 2, 3}, within(1e-4f));
    assertThat(read.annotations).containsExactly(Annotation.of(0.02, 0, "Rückenlage"));
    assertThat(read.warnings).contains("inside a chunk", "no footer");
  }

  @Test
  void aClockResetIsJoinedByTheOffsets() throws IOException {
    xdf.samples(1, 0, 500, i -> 9000 + i / 100.0).offset(1, 9001, -8990).offset(1, 9004, -8990);
    xdf.samples(1, 500, 500, i -> 3 + (i - 500) / 100.0).offset(1, 4, 14).marker(2, 18, "after");
    Read read = new Read(xdf.write(folder, 0));
    assertThat(read.samples).hasSize(1200);
    assertThat(read.samples[699]).isNaN();
    assertThat(read.samples[700]).isCloseTo(500, within(1e-3f));
    assertThat(read.annotations).containsExactly(Annotation.of(8, 0, "after"));
  }

  @Test
  void theRealRateReplacesAWrongNominalOne() throws IOException {
    Read read =
        new Read(xdf.samples(1, 0, 2000, i -> i / 96.0).marker(2, 10, "x").write(folder, 0));
    assertThat(read.signal.sampleRateHz()).isCloseTo(96, within(1e-6));
    assertThat(read.annotations.get(0).onsetSeconds()).isCloseTo(10, within(1e-5));
    assertThat(read.warnings).contains("using 96 Hz");
  }

  @Test
  void jitterAndBurstsAreNeitherGapsNorAnotherRate() throws IOException {
    Random random = new Random(1);
    Read read =
        new Read(
            xdf.samples(1, 0, 6000, i -> 0.4 * Math.floorDiv(i, 40) + 0.01 * random.nextDouble())
                .write(folder, 0));
    assertThat(read.signal.sampleRateHz()).isEqualTo(100);
    assertThat(read.samples).hasSize(6000);
  }

  @Test
  void aStreamCanBeChosenAndEmptyOnesArePassedOver() throws IOException {
    xdf.header(3, "Gaze", "Gaze", "float32", 50).header(4, "Single", "EEG", "float32", 10);
    Path file = xdf.samples(3, 0, 9, i -> i / 50.0).samples(4, 5, 1, i -> 1).write(folder, 0);
    assertThat(new Read(file).samples).hasSize(1);
    assertThat(new Read(file).warnings).contains("--stream", "Gaze");
    assertThat(new Read(file, ReadOptions.defaults().withStream("3")).samples).hasSize(9);
    assertThatIOException()
        .isThrownBy(() -> new Read(file, ReadOptions.defaults().withStream("Amp")))
        .withMessageContaining("no samples");
    assertThatIOException()
        .isThrownBy(() -> new Read(file, ReadOptions.defaults().withStream("X")))
        .withMessageContaining("3 'Gaze'");
  }

  @Test
  void readingResumesAtTheBoundaryAfterDamage() throws IOException {
    xdf.samples(1, 0, 100, i -> i / 100.0)
        .raw(new byte[33])
        .raw(HexFormat.of().parseHex("0112050043a546dccbf5410fb30ed5467383cbe4"));
    Read read = new Read(xdf.samples(1, 200, 100, i -> i / 100.0).write(folder, 0));
    assertThat(read.samples[250]).isCloseTo(250, within(1e-3f));
    assertThat(read.warnings).contains("damaged");
  }

  @ParameterizedTest
  @CsvSource({
    "<info><channel_count>2000000000</channel_count></info>,channel_count",
    "<info><channel_count>1</channel_count><nominal_srate>1e9</nominal_srate></info>,nominal_srate",
    "<!DOCTYPE a [<!ENTITY b 'c'>]><info>&b;</info>,DTD"
  })
  void aHeaderThatLiesIsRefusedByField(String xml, String field) {
    assertThatIOException()
        .isThrownBy(() -> new Read(xdf.header(3, xml).write(folder, 0)))
        .withMessageContainingAll("a.xdf", field);
  }

  @ParameterizedTest
  @CsvSource({"0, 250", "9000, 250", "1e300, 250", "9000, 499"})
  void oneWrongStampIsNoGap(double stamp, int frame) throws IOException {
    xdf.samples(1, 0, 500, i -> i == frame ? stamp : 1000 + i / 100.0).marker(2, 1004, "late");
    Read read = new Read(xdf.write(folder, 0));
    assertThat(read.samples).hasSize(500);
    assertThat(read.annotations).containsExactly(Annotation.of(4, 0, "late"));
  }

  @Test
  void aMalformedDescriptionCostsOnlyTheLabels() throws IOException {
    XdfBytes file =
        new XdfBytes()
            .header(
                1,
                "\ufeff<info><channel_count>1</channel_count><nominal_srate>100</nominal_srate><channel_format>float32</channel_format><desc><my key>1</my key></desc></info>");
    Read read = new Read(file.samples(1, 0, 5, i -> i / 100.0).write(folder, 0));
    assertThat(read.signal).isEqualTo(SignalSpec.of(100, List.of("Ch1")));
    assertThat(read.samples).hasSize(5);
    assertThat(read.warnings).contains("labels and units are unknown");
  }
}
