package dev.sharpwave.model.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.model.Model;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
  @TempDir Path folder;
  private byte[] sample;

  @BeforeEach
  void readSample() throws IOException {
    try (InputStream in = Model.class.getResourceAsStream("version-1.swm")) {
      sample = in.readAllBytes();
    }
  }

  @Test
  void version1StillLoads() throws IOException {
    Model model = load(sample);
    assertThat(model.card()).isEqualTo("A sample, in µV.");
    ModelContents contents = ModelContents.of(model);
    assertThat(contents.settings())
        .containsExactly(entry("band", "80-500"), entry("window", "0.15"));
    Classifier forest = contents.classifiers().get("hfo");
    assertThat(forest.featureNames()).containsExactly("power", "cycles");
    assertThat(forest.classNames()).containsExactly("background", "ripple", "spike");
    var shares = new float[3];
    forest.predict(new float[] {3, 5}, shares);
    assertThat(shares).containsExactly(0.375f, 0.5f, 0.125f);
  }

  @Test
  void savingReplacesTheFileWithTheSameBytes() throws IOException {
    Path file = Files.writeString(folder.resolve("m.swm"), "old");
    ModelContents.of(load(sample)).save(file);
    assertThat(file).hasBinaryContent(sample);
    assertThat(Model.load(file).card()).startsWith("A sample");
    assertThat(folder.toFile().list()).containsExactly("m.swm");
  }

  @Test
  void aFailedSaveLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("m.swm"), "old");
    Model tooBig = new ModelContents("", Map.of("k", "v".repeat(5000)), Map.of());
    assertThatIOException()
        .isThrownBy(() -> tooBig.save(file))
        .withMessageContainingAll("m.swm", "setting value's length is 5000");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("m.swm");
  }

  @Test
  void namesAPathThatDoesNotWork() {
    Path missing = folder.resolve("absent/m.swm");
    assertThatIOException()
        .isThrownBy(() -> Model.load(missing))
        .withMessage("cannot load model " + missing + ": no such file or folder");
    assertThatIOException()
        .isThrownBy(() -> load(sample).save(missing))
        .withMessage("cannot save model " + missing + ": no such file or folder");
    assertThatIOException()
        .isThrownBy(() -> load(sample).save(folder))
        .withMessageEndingWith("folder");
  }

  @Test
  void refusesEveryCutAndEveryFlippedBit() {
    for (int at = 0; at < sample.length; at++) {
      assertRefused(Arrays.copyOf(sample, at), at == 0 ? "empty" : "cut short");
      for (int bit = 0; bit < 8; bit++) {
        byte[] damaged = sample.clone();
        damaged[at] = (byte) (damaged[at] ^ (1 << bit));
        assertRefused(damaged, at < 8 ? "not a Sharpwave model" : at < 16 ? "it" : "checksum");
      }
    }
    assertRefused(Arrays.copyOf(sample, sample.length + 1), "bytes after its end");
  }

  @Test
  void tellsANewerFileFromADamagedOne() {
    assertRefused(ByteBuffer.wrap(sample.clone()).putInt(8, 2).array(), "version 2");
    byte[] body = new String(body(), ISO_8859_1).replace("forest", "neural").getBytes(ISO_8859_1);
    assertRefused(ModelFile.frame(body), "unknown type 'neural': upgrade");
  }

  @Test
  void refusesCountsThatLie() {
    assertRefused(ByteBuffer.wrap(sample.clone()).putInt(12, -1).array(), "body length");
    int nodeCountAt = new String(body(), ISO_8859_1).indexOf("spike") + "spike".length();
    for (int nodes : new int[] {-1, 4_000_000}) {
      byte[] body = ByteBuffer.wrap(body()).putInt(nodeCountAt, nodes).array();
      assertRefused(ModelFile.frame(body), "number of nodes");
    }
  }

  @Test
  void aMutatedBodyWithAGoodChecksumIsRefusedOrWorks() {
    var random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 5000; trial++) {
      byte[] body = body();
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        body[random.nextInt(body.length)] = (byte) random.nextInt(random.nextBoolean() ? 4 : 256);
      }
      try {
        for (Classifier forest :
            ModelContents.of(load(ModelFile.frame(body))).classifiers().values()) {
          var shares = new float[3];
          forest.predict(new float[] {3, 5}, shares);
          assertThat(shares[0] + shares[1] + shares[2]).isCloseTo(1, within(2e-3f));
        }
      } catch (IOException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 4999);
  }

  private byte[] body() {
    return Arrays.copyOfRange(sample, 20, sample.length);
  }

  private static Model load(byte[] bytes) throws IOException {
    return Model.load(new ByteArrayInputStream(bytes), "sample.swm");
  }

  private static void assertRefused(byte[] bytes, String cause) {
    assertThatIOException()
        .isThrownBy(() -> load(bytes))
        .withMessageStartingWith("cannot load model sample.swm: ")
        .withMessageContaining(cause);
  }
}
