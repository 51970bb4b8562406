package dev.sharpwave.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sharpwave.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Small good files for a fuzzer to start from. */
final class FileSeeds {
  private FileSeeds() {}

  static List<byte[]> of(FileFuzzer target, Path folder) throws IOException {
    return switch (target) {
      case EDF -> edf(folder);
      case BRAINVISION -> brainVision();
      case XDF -> List.of(xdf(folder, "float32", 100), xdf(folder, "int32", 0));
      case TEXT ->
          encoded(
              "time,C3,C4,Marker\n0,1.5,-2,0\n0.004,3,4,go\n0.008,5,NaN,0\n2.012,7,8,0\n",
              "Night\r\n# Sample Rate = 250 Hz\r\nn;C3;C4\r\n;mV;uV\r\n0;1,5;2\r\n1;1.200,5;4\r\n",
              "timestamp\tC3 (mV)\n2020-01-31 23:59:59.996\t1\n2020-02-01 00:00:00.000\t2\n",
              "%OpenBCI\n%Number of channels = 1\n%Sample Rate = 250 Hz\n0, 1.5, 0\n1, 2.5, 0\n",
              "1,5\n-2,25\n3\n");
      case EVENTS ->
          encoded(
              "onset\tduration\ttrial_type\tchannel\n1.5\tn/a\tspike\t'=A1\n2\t0.1\thfo\t\"a\nb\"\n",
              "Marks\r\nOnset (s);Duration;Channel\r\n;;\r\n1,5;0,25;\"A \"\"1\"\"\"\r\n");
      case MODEL -> {
        try (InputStream in = Model.class.getResourceAsStream("version-1.swm")) {
          yield List.of(in.readAllBytes());
        }
      }
    };
  }

  private static List<byte[]> edf(Path folder) throws IOException {
    EdfBytes edf = new EdfBytes().signal("C3", 2).signal("C4", "mV", "5", "-5", 1);
    edf.reserved = "EDF+D";
    edf.records = "3";
    edf.annotationSignal().samples(1, 2, 3).lists("+0.5||\0+1\0251.5|note|\0");
    edf.samples(4, 5, 6).lists("+1.5||").samples(7, 8, 9).lists("+10||");
    byte[] bdf =
        Files.readAllBytes(new EdfBytes().signal("Cz", 2).samples(1, 2, 3, 4, 5, 6).write(folder));
    System.arraycopy("?BIOSEMI".getBytes(UTF_8), 0, bdf, 0, 8);
    bdf[0] = (byte) 0xFF;
    return List.of(Files.readAllBytes(edf.write(folder)), bdf);
  }

  private static List<byte[]> brainVision() {
    String template =
        """
        Brain Vision Data Exchange Header File Version 1.0
        [Common Infos]
        DataFile=a.eeg
        MarkerFile=a.vmrk
        DataFormat=%s
        DataOrientation=%s
        NumberOfChannels=2
        DataPoints=2
        SamplingInterval=1000
        [Binary Infos]
        BinaryFormat=INT_16
        DataOffset=0
        TrailerSize=0
        [ASCII Infos]
        SkipLines=0
        SkipColumns=0
        [Channel Infos]
        Ch1=C3,,0.5,µV
        Ch2=C4,,1,mV
        \f[Marker Infos]
        Mk1=Stimulus,S 1,2,1,0
        \f1 2
        3 4
        """;
    List<byte[]> seeds = new ArrayList<>();
    for (String format : List.of("BINARY", "ASCII")) {
      for (String order : List.of("MULTIPLEXED", "VECTORIZED")) {
        seeds.add(template.formatted(format, order).getBytes(UTF_8));
      }
    }
    return seeds;
  }

  private static byte[] xdf(Path folder, String format, double hz) throws IOException {
    return Files.readAllBytes(
        new XdfBytes()
            .header(1, "amp", "EEG", format, hz)
            .header(2, "notes", "Markers", "string", 0)
            .offset(1, 5, 0.5)
            .samples(1, 0, 8, i -> i == 2 ? Double.NaN : 5 + i / 100.0)
            .marker(2, 5.55, "go")
            .offset(1, 10, 0.6)
            .samples(1, 8, 3, i -> 9 + i / 100.0)
            .write(folder, 0));
  }

  private static List<byte[]> encoded(String... texts) {
    List<byte[]> seeds = new ArrayList<>(List.of(texts[0].getBytes(UTF_16)));
    for (String text : texts) {
      seeds.add(text.getBytes(UTF_8));
    }
    return seeds;
  }
}
