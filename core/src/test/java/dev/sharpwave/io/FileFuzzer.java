package dev.sharpwave.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.io.internal.Playback;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ModelContents;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;

/** What scripts/fuzz gives Jazzer for each kind of file. Any refusal must name the file. */
public enum FileFuzzer {
  EDF,
  BRAINVISION,
  XDF,
  TEXT,
  EVENTS,
  MODEL;

  /** Parts a BrainVision input into its header, its markers and its data. */
  static final String NEXT_FILE = "\f";

  static final int MODEL_HEADER_BYTES = 20;

  private static FileFuzzer chosen;
  private static Path scratch;

  /** Takes the target's name, a folder for its seeds and a scratch folder. */
  public static void fuzzerInitialize(String[] arguments) throws IOException {
    chosen = valueOf(arguments[0]);
    scratch = Path.of(arguments[2]);
    List<byte[]> seeds = FileSeeds.of(chosen, scratch);
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(Path.of(arguments[1], "seed-" + i), seeds.get(i));
    }
  }

  public static void fuzzerTestOneInput(byte[] input) {
    chosen.accepts(input, scratch);
  }

  /** Reads an input to its end; false if it is refused. */
  boolean accepts(byte[] input, Path folder) {
    try {
      switch (this) {
        case EDF, XDF -> play(Files.write(folder.resolve("a"), input), ReadOptions.defaults());
        case BRAINVISION -> play(brainVision(input, folder), ReadOptions.defaults());
        case TEXT -> text(Files.write(folder.resolve("a"), input));
        case EVENTS -> events(Files.write(folder.resolve("a"), input));
        case MODEL -> model(input, folder.resolve("a"));
      }
      return true;
    } catch (IOException e) {
      assertThat(e).hasMessageContaining(folder.toString());
      return false;
    }
  }

  private static void play(Path file, ReadOptions options) throws IOException {
    try (OpenFile opened = OpenFile.open(file, options)) {
      for (Recording part : opened.parts()) {
        long[] frames = {0};
        Playback.play(part, (samples, count) -> frames[0] += count, gap -> frames[0] += gap);
        assertThat(frames[0]).isEqualTo(part.frameCount());
        assertThat(part.signal().labels()).doesNotHaveDuplicates();
      }
      opened.annotations();
    }
  }

  private static Path brainVision(byte[] input, Path folder) throws IOException {
    String[] parts = (new String(input, ISO_8859_1) + NEXT_FILE.repeat(2)).split(NEXT_FILE, 3);
    Files.writeString(folder.resolve("a.vmrk"), parts[1], ISO_8859_1);
    Files.writeString(
        folder.resolve("a.eeg"),
        parts[2].substring(0, Math.max(0, parts[2].length() - 2)),
        ISO_8859_1);
    return Files.writeString(folder.resolve("a.vhdr"), parts[0], ISO_8859_1);
  }

  private static void text(Path file) throws IOException {
    try {
      play(file, ReadOptions.defaults());
    } catch (IOException e) {
      assertThat(e).hasMessageContaining(file.toString());
      play(file, ReadOptions.defaults().withSampleRateHz(250));
    }
  }

  private static void events(Path file) throws IOException {
    List<Mark> marks = EventsTable.read(file);
    EventsTable.write(file, marks);
    assertThat(EventsTable.read(file).stream().map(Mark::channel))
        .containsExactlyElementsOf(marks.stream().map(Mark::channel).toList());
  }

  /** Mends the length and the checksum, which a fuzzer would never get past. */
  private static void model(byte[] input, Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(input.clone());
    int bodyBytes = input.length - MODEL_HEADER_BYTES;
    if (bodyBytes > 0) {
      CRC32 crc = new CRC32();
      crc.update(input, MODEL_HEADER_BYTES, bodyBytes);
      bytes.putInt(12, bodyBytes).putInt(16, (int) crc.getValue());
    }
    Model model = Model.load(Files.write(file, bytes.array()));
    for (Classifier classifier : ModelContents.of(model).classifiers().values()) {
      float[] shares = new float[classifier.classNames().size()];
      classifier.predict(new float[classifier.featureNames().size()], shares);
      assertThat(shares[0]).isBetween(0f, 1.001f);
    }
  }
}
