package dev.sharpwave.deep;

import dev.sharpwave.classify.Scalogram;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.SegmentLearner;
import dev.sharpwave.train.Segments;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * A pretrained image network of yours, in an ONNX file, whose features go into an SVM. It is shown
 * {@link Scalogram#image} of the whitened scalogram, with ImageNet's preprocessing.
 *
 * <p>Any number of threads may call one at once, and every method blocks. It holds native memory
 * until it is closed; after that, its learners and classifiers throw {@link IllegalStateException}.
 *
 * <p>The network's one input must take 32-bit floats of the shape 1 x 3 x 224 x 224, of which any
 * axis may be free. The planes are red, green and blue from 0 to 1, less the means 0.485, 0.456 and
 * 0.406, over the deviations 0.229, 0.224 and 0.225. A network from Caffe that expects BGR from 0
 * to 255 runs without an error, but on pictures unlike those that it learned from. Opsets from 7
 * load.
 *
 * <p>A tensor that is a map is averaged over its width, which is time. Prefer the last map to
 * pooled features or logits, because pooling over the height discards an event's frequency. Of over
 * 1,024 features, those with the greatest ANOVA F are kept. Over 32,768 are refused.
 *
 * <p>A model records the file's SHA-256. That does not cover weights in external files, so export
 * the network as one file of at most 2 GB.
 */
public final class Backbone implements AutoCloseable {
  private final Path file;
  private final String sha256;
  private final ImageNetwork network;

  private Backbone(Path file, String sha256, ImageNetwork network) {
    this.file = file;
    this.sha256 = sha256;
    this.network = network;
  }

  /**
   * Loads a network, and takes its first output for the features.
   *
   * @throws IOException naming the file and the cause, if it is unreadable or does not suit
   */
  public static Backbone load(Path file) throws IOException {
    return load(file, "");
  }

  /**
   * The same, but takes the tensor of this name, which may be that of any layer.
   *
   * @throws IOException as above, or if there is no such tensor
   */
  public static Backbone load(Path file, String tensor) throws IOException {
    return load(file, tensor, digest -> {});
  }

  /**
   * Loads the network that a model was trained with, and takes the tensor that it was trained on.
   *
   * @throws IllegalArgumentException if the model has no backbone, or another
   * @throws IOException as for {@link #load(Path)}
   */
  public static Backbone loadFor(Model model, Path file) throws IOException {
    BackboneClassifier.Reference reference =
        BackboneClassifier.Reference.of(ModelContents.of(model));
    return load(file, reference.tensor(), sha256 -> reference.requireFile(file, sha256));
  }

  private static Backbone load(Path file, String tensor, Consumer<String> check)
      throws IOException {
    byte[] bytes = OnnxGraphs.read(file);
    String sha256 = OnnxGraphs.sha256(bytes);
    check.accept(sha256);
    try {
      return new Backbone(file, sha256, ImageNetwork.open(bytes, tensor));
    } catch (IllegalArgumentException e) {
      throw new IOException(file + " cannot be a backbone: " + e.getMessage(), e);
    }
  }

  /** The SVM with error-correcting output codes, on these features. Its name is backbone_svm. */
  public SegmentLearner svm() {
    return new SegmentLearner() {
      @Override
      public String name() {
        return "backbone_svm";
      }

      @Override
      public Model train(Segments segments, long seed) {
        return Backbone.this.train(segments, seed);
      }

      @Override
      public SegmentClassifier open(Model model) {
        return Backbone.this.open(model);
      }
    };
  }

  private Model train(Segments segments, long seed) {
    Examples.requireClasses(segments);
    List<float[]> rows = Examples.describe(segments, network::features);
    FeatureSelection kept =
        FeatureSelection.best(rows, Examples.labels(segments), segments.classNames().size());
    Classifier svm = HybridSvm.fit(segments, rows.stream().map(kept::apply).toList(), seed);
    var reference = new BackboneClassifier.Reference(sha256, network.tensor());
    String card =
        "The classifier backbone_svm, on %s of the %s features in the tensor '%s'.\nIts backbone is the ONNX file whose SHA-256 is %s.\n"
            .formatted(kept.size(), network.width(), reference.tensor(), reference.sha256());
    return new BackboneClassifier(network, kept, svm, segments.medianSeconds())
        .toContents(card, reference);
  }

  /**
   * The classifier in a model from {@link #svm}. It works until this backbone is closed.
   *
   * @throws IllegalArgumentException if the model has no backbone, another file or tensor, or is
   *     damaged
   */
  public SegmentClassifier open(Model model) {
    ModelContents contents = ModelContents.of(model);
    BackboneClassifier.Reference reference = BackboneClassifier.Reference.of(contents);
    reference.requireFile(file, sha256);
    if (!reference.tensor().equals(network.tensor())) {
      throw new IllegalArgumentException(
          "the model was trained on the tensor '%s', not on '%s'"
              .formatted(reference.tensor(), network.tensor()));
    }
    return BackboneClassifier.of(contents, network);
  }

  /** Waits for the calls that are running, and frees the network. It may be repeated. */
  @Override
  public void close() {
    network.close();
  }
}
