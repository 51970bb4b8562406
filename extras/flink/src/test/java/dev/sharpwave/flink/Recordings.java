package dev.sharpwave.flink;

import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes simulated recordings of two channels, in each format. */
final class Recordings {
  private static final int RATE_HZ = 1000;
  private static final List<String> LABELS = List.of("HL1", "HL2");

  private Recordings() {}

  static void edf(Path file, int seconds) throws IOException {
    float[] samples = samples(file, seconds);
    try (EdfWriter writer =
        EdfWriter.create(
            file, SignalSpec.of(RATE_HZ, LABELS), new double[] {3000, 3000}, List.of())) {
      writer.write(samples, seconds * RATE_HZ);
      writer.commit();
    }
  }

  /** Its data and markers have a name that only the header knows. */
  static void brainVision(Path header, String dataName, int seconds) throws IOException {
    float[] samples = samples(header, seconds);
    ByteBuffer data = ByteBuffer.allocate(4 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    data.asFloatBuffer().put(samples);
    Files.write(header.resolveSibling(dataName + ".eeg"), data.array());
    Files.writeString(
        header.resolveSibling(dataName + ".vmrk"),
        "Brain Vision Data Exchange Marker File, Version 1.0\n");
    Files.writeString(
        header,
        """
        Brain Vision Data Exchange Header File Version 1.0
        [Common Infos]
        DataFile=%1$s.eeg
        MarkerFile=%1$s.vmrk
        NumberOfChannels=2
        SamplingInterval=1000
        [Binary Infos]
        BinaryFormat=IEEE_FLOAT_32
        [Channel Infos]
        Ch1=HL1,,1,uV
        Ch2=HL2,,1,uV
        """
            .formatted(dataName));
  }

  static void csv(Path file, int seconds) throws IOException {
    float[] samples = samples(file, seconds);
    var text = new StringBuilder("# Sample Rate = 1000 Hz\nHL1,HL2\n");
    for (int i = 0; i < samples.length; i += 2) {
      text.append(samples[i]).append(',').append(samples[i + 1]).append('\n');
    }
    Files.writeString(file, text);
  }

  static void xdf(Path file, int seconds) throws IOException {
    float[] samples = samples(file, seconds);
    byte[] xml =
        ("<info><name>amp</name><type>EEG</type><channel_count>2</channel_count>"
                + "<nominal_srate>1000</nominal_srate><channel_format>float32</channel_format></info>")
            .getBytes(StandardCharsets.UTF_8);
    int frames = samples.length / 2;
    ByteBuffer bytes =
        ByteBuffer.allocate(31 + xml.length + 17 * frames).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("XDF:".getBytes(StandardCharsets.UTF_8));
    bytes.put((byte) 4).putInt(6 + xml.length).putShort((short) 2).putInt(1).put(xml);
    bytes
        .put((byte) 4)
        .putInt(11 + 17 * frames)
        .putShort((short) 3)
        .putInt(1)
        .put((byte) 4)
        .putInt(frames);
    for (int i = 0; i < frames; i++) {
      bytes
          .put((byte) 8)
          .putDouble(1.0 * i / RATE_HZ)
          .putFloat(samples[2 * i])
          .putFloat(samples[2 * i + 1]);
    }
    Files.write(file, bytes.array());
  }

  /** Each name has its own signal, so that a table in the wrong place shows. */
  private static float[] samples(Path file, int seconds) throws IOException {
    Files.createDirectories(file.getParent());
    float[] samples = new float[2 * RATE_HZ * seconds];
    Simulator.builder()
        .seed(file.getFileName().toString().hashCode())
        .sampleRateHz(RATE_HZ)
        .channels(2)
        .build()
        .read(samples, RATE_HZ * seconds);
    return samples;
  }
}
