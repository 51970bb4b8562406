package dev.sharpwave.deep;

import static dev.sharpwave.deep.Fixtures.BANDS;
import static dev.sharpwave.deep.Fixtures.accuracy;
import static dev.sharpwave.deep.Fixtures.classify;
import static dev.sharpwave.deep.Fixtures.tones;
import static dev.sharpwave.deep.Fixtures.withAttachment;
import static dev.sharpwave.deep.TinyOnnx.FREE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.Scalogram;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.Segments;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackboneTest {
  private static final Segments TRAINING = tones(BANDS, 100, 101);
  private static final Segments TEST = tones(BANDS, 40, 102);

  @TempDir static Path folder;
  private static Path modern;
  private static Path old;

  @BeforeAll
  static void write() throws IOException {
    modern = TinyOnnx.write(folder.resolve("modern.onnx"), false, FREE, 3, FREE, FREE);
    old = TinyOnnx.write(folder.resolve("old.onnx"), true, 1, 3, 224, 224);
  }

  @ParameterizedTest
  @CsvSource({
    "false, '', 1000 of the 1000 features in the tensor 'logits'",
    "true, logits, 1000 of the 1000 features in the tensor 'logits'",
    "true, hidden, 1024 of the 4096 features in the tensor 'hidden'",
    "false, map, 56 of the 56 features in the tensor 'map'"
  })
  void learnsFromAnyLayerOfAnOldOrAModernFile(boolean isOld, String tensor, String card)
      throws IOException {
    Path file = isOld ? old : modern;
    Path saved = folder.resolve("model.swm");
    Classification first;
    try (Backbone backbone = Backbone.load(file, tensor)) {
      Model model = backbone.svm().train(TRAINING, 101);
      first = classify(backbone.svm().open(model), TEST, 0);
      model.save(saved);
    }
    Model model = Model.load(saved);

    try (Backbone backbone = Backbone.loadFor(model, file)) {
      assertThat(accuracy(backbone.open(model), TEST)).isGreaterThanOrEqualTo(0.9);
      assertThat(classify(backbone.open(model), TEST, 0)).isEqualTo(first);
    }
    assertThat(model.card()).contains(card);
    assertThat(Files.size(saved)).isLessThan(Files.size(file) / 10);
  }

  @Test
  void pooledFeaturesAreTakenAsTheyAre() throws IOException {
    try (var network = ImageNetwork.open(Files.readAllBytes(old), "pooled")) {
      assertThat(network.width()).isEqualTo(8);
    }
  }

  @Test
  void thePictureArrivesAsImageNetsRedGreenAndBluePlanesAndIsAveragedOverTime() throws IOException {
    int[] pixels = Scalogram.of(TEST.microvolts(0), 2000).whitened().image();
    double[] expected = new double[3 * 28];
    for (int i = 0; i < pixels.length; i++) {
      var colour = new Color(pixels[i]);
      int band = i / 224 / 8;
      expected[band] += (colour.getRed() - 123.675) / 58.395 / (8 * 224);
      expected[28 + band] += (colour.getGreen() - 116.28) / 57.12 / (8 * 224);
      expected[56 + band] += (colour.getBlue() - 103.53) / 57.375 / (8 * 224);
    }

    try (var network = ImageNetwork.open(Files.readAllBytes(modern), "coarse")) {
      float[] actual = network.features(TEST.microvolts(0), 2000);
      assertThat(IntStream.range(0, actual.length).mapToDouble(i -> actual[i]).toArray())
          .containsExactly(expected, within(1e-4));
    }
  }

  @Test
  void ofTooManyFeaturesThoseThatTellTheClassesAreKept() {
    var random = new Random(101);
    int[] labels = IntStream.range(0, 60).map(r -> r % 3).toArray();
    List<float[]> rows = new ArrayList<>();
    for (int label : labels) {
      float[] row = new float[3000];
      // The first thousand are dead, the next are loud noise, and the last are faint but telling.
      for (int f = 1000; f < row.length; f++) {
        row[f] = f < 2000 ? 100 * random.nextFloat() : (label + random.nextFloat()) / 100;
      }
      rows.add(row);
    }

    float[] kept = FeatureSelection.best(rows, labels, 3).apply(rows.get(0));
    assertThat(kept).hasSize(1024).endsWith(Arrays.copyOfRange(rows.get(0), 2000, 3000));
  }

  @Test
  void aModelRefusesAnotherFileAnotherTensorDamageAndAClosedBackbone() throws IOException {
    Backbone backbone = Backbone.load(modern, "map");
    Model model = backbone.svm().train(tones(BANDS, 4, 101), 101);
    SegmentClassifier classifier = backbone.open(model);
    String sha256 = ModelContents.of(model).settings().get("backbone.sha256");

    assertThatThrownBy(() -> Backbone.loadFor(model, old))
        .hasMessageContainingAll(old + " is not the model's backbone", "needs " + sha256);
    try (Backbone otherFile = Backbone.load(old, "map");
        Backbone otherTensor = Backbone.load(modern)) {
      assertThatThrownBy(() -> otherFile.open(model)).hasMessageContaining("needs " + sha256);
      assertThatThrownBy(() -> otherTensor.open(model))
          .hasMessage("the model was trained on the tensor 'map', not on 'logits'");
    }
    assertThatThrownBy(() -> Networks.open(model)).hasMessageContaining("needs its backbone");
    assertThatThrownBy(() -> backbone.open(withAttachment(model, b -> new byte[] {0, 0, 0, 56})))
        .hasMessageContaining("56 features is damaged");
    assertThatThrownBy(() -> backbone.open(withAttachment(model, b -> new byte[8])))
        .hasMessageContaining("no SVM for its network's 2 features");
    backbone.close();
    backbone.close();
    assertThatThrownBy(() -> classify(classifier, TEST, 0))
        .isInstanceOf(IllegalStateException.class)
        .hasMessage("the backbone is closed");
  }

  private static void assertRefused(Path file, String tensor, String reason) {
    assertThatThrownBy(() -> Backbone.load(file, tensor).close())
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll(file.toString(), reason);
  }

  @Test
  void aFileThatDoesNotSuitIsNamedWithTheCause() throws IOException {
    Path text = Files.writeString(folder.resolve("text.onnx"), "version https://git-lfs");
    Path grey = TinyOnnx.write(folder.resolve("grey.onnx"), false, 1, FREE, 225, 225);

    assertRefused(folder.resolve("absent.onnx"), "", "is missing");
    assertRefused(text, "", "ONNX Runtime says");
    assertRefused(text, "map", "not an ONNX file");
    assertRefused(Files.createFile(folder.resolve("empty.onnx")), "", "cannot be a backbone");
    assertRefused(grey, "", "has the shape [1, -1, 225, 225], and must take [1, 3, 224, 224]");
    assertRefused(modern, "pool5", "no tensor 'pool5'; its last are coarse, convolved, map,");
  }
}
