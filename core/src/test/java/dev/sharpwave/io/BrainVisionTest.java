package dev.sharpwave.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrainVisionTest {
  private static final int[][] VALUES = {{2, -4, 6}, {10, 20, -30}};
  private static final float[] MICROVOLTS = {1, 10_000, -2, 20_000, 3, -30_000};

  @TempDir Path folder;

  private Path header(String common) throws IOException {
    return Files.writeString(
        folder.resolve("new.vhdr"),
        "Brain Vision Data Exchange Header File Version 1.0\r\n[Common Infos]\r\nDataFile=C:\\old.eeg\r\n"
            + "MarkerFile=old.vmrk\r\nNumberOfChannels=2\r\nSamplingInterval=488.281\r\n"
            + "[Channel Infos]\r\nCh1=Fp1\\1ä,,0.5,µV\r\nCh2=Cz,,,mV\r\n[Binary Infos]\r\n"
            + common.replace("~", "\r\n")
            + "\r\n[Comment]\r\nCh1=free text",
        StandardCharsets.ISO_8859_1);
  }

  private void binary(String type, boolean byFrame, int extraBytes) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < 6; i++) {
      int value = byFrame ? VALUES[i % 2][i / 2] : VALUES[i / 3][i % 3];
      switch (type) {
        case "INT_16" -> bytes.putShort((short) value);
        case "INT_32" -> bytes.putInt(value);
        default -> bytes.putFloat((float) value);
      }
    }
    Files.write(
        folder.resolve("new.eeg"), Arrays.copyOf(bytes.array(), bytes.position() + extraBytes));
  }

  @ParameterizedTest
  @CsvSource({
    "INT_16,MULTIPLEXED",
    "INT_16,VECTORIZED",
    "INT_32,MULTIPLEXED",
    "IEEE_FLOAT_32,VECTORIZED"
  })
  void readsRenamedBinaryFilesInEitherOrder(String type, String order) throws IOException {
    binary(type, order.equals("MULTIPLEXED"), 0);
    Read read = new Read(header("BinaryFormat=" + type + "~DataOrientation=" + order));
    assertThat(read.signal).isEqualTo(SignalSpec.of(2048, List.of("Fp1,ä", "Cz")));
    assertThat(read.samples).isEqualTo(MICROVOLTS);
    assertThat(read.warnings).contains("new.eeg", "marker file is missing");
    assertThat(new Read(folder.resolve("new.eeg")).samples).isEqualTo(MICROVOLTS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "MULTIPLEXED|names~a 2,0 10~b -4 20~~c 6 -3e1~d 1",
        "VECTORIZED|names~Fp1 2.0 -4 6~Cz 10 20 -30~"
      })
  void readsAscii(String order, String data) throws IOException {
    Files.writeString(folder.resolve("new.dat"), data.replace("~", "\r\n"));
    assertThat(
            new Read(header("DataFormat=ASCII~SkipLines=1~SkipColumns=1~DataOrientation=" + order))
                .samples)
        .isEqualTo(MICROVOLTS);
  }

  @Test
  void readsWhatItCanOfImperfectMarkers() throws IOException {
    binary("INT_16", true, 1);
    Files.writeString(
        folder.resolve("new.vmrk"),
        "[Marker Infos]\nMk2=Comment,eyes, shut,2049,1024,0\nMk3=Stimulus,S 1,,1\nnoise\nMk7=New Segment,,1");
    Read read = new Read(header(""));
    assertThat(read.annotations)
        .containsExactly(
            Annotation.of(0, 0, "New Segment"), Annotation.of(1, 0.5, "Comment/eyes, shut"));
    assertThat(read.warnings).contains("mk3", "last 1 bytes");
  }

  @ParameterizedTest
  @CsvSource({
    "NumberOfChannels=2000000000,NumberOfChannels",
    "NumberOfChannels=3,Ch3",
    "NumberOfChannels=1,NumberOfChannels",
    "SamplingInterval=0,SamplingInterval",
    "BinaryFormat=BCD,BinaryFormat",
    "DataType=FREQUENCYDOMAIN,DataType",
    "DataOrientation=VECTORIZED~DataPoints=9,DataPoints"
  })
  void aHeaderThatLiesIsRefusedByField(String entry, String field) throws IOException {
    binary("INT_16", true, 0);
    assertThatIOException()
        .isThrownBy(() -> new Read(header(entry)))
        .withMessageContainingAll("new.", field);
  }

  @Test
  void honoursBidsBadChannelsUnlessTheyAreNamed() throws IOException {
    binary("INT_16", true, 0);
    Files.writeString(folder.resolve("new_channels.tsv"), "name\ttype\tstatus\nCz\tEEG\tbad\n");
    assertThat(new Read(header("")).samples).containsExactly(1, -2, 3);
    assertThat(new Read(header(""), ReadOptions.defaults().withChannels(List.of("cz"))).samples)
        .containsExactly(10_000, 20_000, -30_000);
  }
}
