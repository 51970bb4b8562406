package dev.sharpwave.model.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.dsp.internal.ReferenceVectors;
import dev.sharpwave.model.Model;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On the file and the predictions of src/test/python/every_type_model.py. */
class StoredTypesTest {
  private static final ReferenceVectors RECORDED =
      new ReferenceVectors(Model.class, "every-type.txt");
  private static final int HEADER_BYTES = 20;
  private static final float[] WILD = {
    0, Float.MIN_VALUE, 1, -1e20f, Float.MAX_VALUE, -Float.MAX_VALUE, Float.POSITIVE_INFINITY
  };

  private static byte[] sample() throws IOException {
    try (InputStream in = Model.class.getResourceAsStream("every-type.swm")) {
      return in.readAllBytes();
    }
  }

  private static byte[] body() throws IOException {
    byte[] sample = sample();
    return Arrays.copyOfRange(sample, HEADER_BYTES, sample.length);
  }

  private static ModelContents load(byte[] body) throws IOException {
    return ModelFile.read(new ByteArrayInputStream(ModelFile.frame(body)), "sample");
  }

  private static float[] shares(Classifier classifier, float... row) {
    float[] shares = new float[classifier.classNames().size()];
    classifier.predict(row, shares);
    return shares;
  }

  @ParameterizedTest
  @ValueSource(strings = {"code", "forest", "gaussians", "neighbours", "radial", "scaled", "svm"})
  void predictsAsRecorded(String type) throws IOException {
    Classifier classifier = load(body()).classifiers().get(type);
    int classes = classifier.classNames().size();
    float[] rows = RECORDED.get("rows");
    for (int r = 0; r < rows.length / 3; r++) {
      assertThat(shares(classifier, Arrays.copyOfRange(rows, 3 * r, 3 * r + 3)))
          .containsExactly(
              Arrays.copyOfRange(RECORDED.get(type), classes * r, classes * (r + 1)),
              within(1e-5f));
    }
    for (float share : shares(classifier, 1, Float.NaN, 1)) {
      assertThat(share).isNaN();
    }
  }

  @Test
  void isWrittenBackByteForByte() throws IOException {
    ModelContents contents = load(body());
    assertThat(contents.attachments().get("extra")).containsExactly(0, -1);
    assertThat(ModelFile.toBytes(contents)).isEqualTo(sample());
  }

  @Test
  void aBodyCutAnywhereButBeforeItsAttachmentsIsRefused() throws IOException {
    byte[] body = body();
    int attachmentsAt = new String(body, StandardCharsets.ISO_8859_1).lastIndexOf("extra") - 8;
    for (int length = 0; length < body.length; length++) {
      byte[] cut = Arrays.copyOf(body, length);
      if (length == attachmentsAt) {
        assertThat(load(cut).attachments()).isEmpty();
      } else {
        assertThatIOException().isThrownBy(() -> load(cut));
      }
    }
  }

  @Test
  void aMutatedBodyIsRefusedOrGivesSharesEvenForWildFeatures() throws IOException {
    var random = new Random(1);
    byte[] whole = body();
    int[] words = {0, 1, 2, -1, Integer.MAX_VALUE, 0x7f7fffff, 0xff7fffff, 1 << 24};
    int refused = 0;
    for (int trial = 0; trial < 8000; trial++) {
      ByteBuffer body = ByteBuffer.wrap(whole.clone());
      for (int edits = trial % 3; edits > 0; edits--) {
        int at = random.nextInt(whole.length - 3);
        if (random.nextBoolean()) {
          body.putInt(at, words[random.nextInt(words.length)]);
        } else {
          body.put(at, (byte) random.nextInt());
        }
      }
      try {
        load(body.array()).classifiers().values().forEach(each -> assertShares(each, random));
      } catch (IOException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 5000);
  }

  private static void assertShares(Classifier classifier, Random random) {
    float[] row = new float[classifier.featureNames().size()];
    for (int f = 0; f < row.length; f++) {
      row[f] = WILD[random.nextInt(WILD.length)];
    }
    double sum = 0;
    for (float share : shares(classifier, row)) {
      sum += share >= 0 && share <= 1 ? share : Double.NaN;
    }
    assertThat(sum).isCloseTo(1, within(2e-3));
  }

  @Test
  void refusesWhatWouldNestOrMultiplyWithoutEnd() {
    List<String> features = List.of("a");
    float[][] one = {{1}};
    Classifier simple = new Neighbours(features, CodeMatrix.SIDES, List.of(one, one));
    Classifier deep = simple;
    for (int i = 0; i < 5; i++) {
      deep = new Scaled(one[0], one[0], deep);
    }
    assertRefused(deep, "nested more than 4 deep");
    float[][] codes = new float[70_000][2];
    assertRefused(
        new CodeMatrix(CodeMatrix.SIDES, codes, Collections.nCopies(codes.length, simple)),
        "more than 65536 parts");
    float[][] many = Collections.nCopies(600_000, one[0]).toArray(float[][]::new);
    assertRefused(
        new Neighbours(features, CodeMatrix.SIDES, List.of(many, many)), "number of rows");
  }

  private static void assertRefused(Classifier classifier, String cause) {
    var contents = new ModelContents("", Map.of(), Map.of("c", classifier));
    assertThatIOException()
        .isThrownBy(() -> load(BodyWriter.write(contents)))
        .withMessageContaining(cause);
  }
}
