package dev.sharpwave.deep;

import ai.djl.ndarray.NDManager;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.classify.internal.features.ScalogramFeatures;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.SegmentLearner;
import dev.sharpwave.train.Segments;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CancellationException;

/**
 * Learners that train a small convolutional network on HFOs' scalograms, from random weights.
 *
 * <p>Any number of threads may call one at once. Training blocks for about a minute for 2,000
 * segments, and an interrupt ends it with a {@link CancellationException}. A network and its hybrid
 * share one training if they come from the same instance and get the same {@link Segments} object
 * and seed. Nothing here holds native memory between calls, so nothing needs closing.
 *
 * <p>The first use loads PyTorch, or throws an {@link UncheckedIOException}. It also sets the
 * system properties that keep DJL off the network, for the whole process.
 *
 * <p>Those properties are {@code ai.djl.offline} and {@code OPT_OUT_TRACKING}. A host that starts
 * DJL earlier must set them itself, and Sharpwave refuses to start it if {@code DJL_OFFLINE}
 * overrides them. PyTorch runs on one thread unless {@code ai.djl.pytorch.num_threads} says
 * otherwise. The same segments and seed give the same weights only with the same number of threads,
 * on the same kind of processor.
 *
 * <p>Training holds about 37 kB for each segment, and does not weight the classes by their size.
 * The build picks PyTorch for Linux on x86-64 or Arm, macOS on Apple silicon and Windows on x86-64.
 * Only the first has been tested.
 */
public final class Networks {
  private static final int DEFAULT_EPOCHS = 12;

  private record Recipe(Architecture architecture, long seed) {}

  private final ScalogramFeatures scalogram;
  private final int epochs;
  private final Map<Segments, Map<Recipe, Network>> trained =
      Collections.synchronizedMap(new WeakHashMap<>());

  Networks(ScalogramFeatures scalogram) {
    this(scalogram, DEFAULT_EPOCHS);
  }

  private Networks(ScalogramFeatures scalogram, int epochs) {
    this.scalogram = scalogram;
    this.epochs = epochs;
  }

  /** On the paper's scalograms, of 80 to 500 Hz. */
  public static Networks onScalograms() {
    return new Networks(ScalogramFeatures.PAPER);
  }

  /** On those of {@link SegmentLearner#wideScalogramSvm}, where a spike under an HFO is plain. */
  public static Networks onWideScalograms() {
    return new Networks(ScalogramFeatures.WIDE);
  }

  /**
   * The classifier in a model from one of these learners.
   *
   * @throws IllegalArgumentException if the model has no network, needs a {@link Backbone}, or is
   *     damaged
   */
  public static SegmentClassifier open(Model model) {
    return NetworkClassifier.of(ModelContents.of(model));
  }

  /** A copy whose learners pass over the segments so many times, in place of 12. */
  public Networks withEpochs(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("there must be at least 1 epoch, not " + count);
    }
    return new Networks(scalogram, count);
  }

  /** A network of inception modules. */
  public SegmentLearner googLeNet() {
    return new NetworkLearner(Architecture.GOOGLENET, false);
  }

  /** A network of residual blocks. */
  public SegmentLearner resNet() {
    return new NetworkLearner(Architecture.RESNET, false);
  }

  /** The SVM with error-correcting output codes, on the last hidden layer of {@link #googLeNet}. */
  public SegmentLearner googLeNetSvm() {
    return new NetworkLearner(Architecture.GOOGLENET, true);
  }

  /** The same on that of {@link #resNet}. */
  public SegmentLearner resNetSvm() {
    return new NetworkLearner(Architecture.RESNET, true);
  }

  Network network(Segments segments, Architecture architecture, long seed) {
    Map<Recipe, Network> known = trained.computeIfAbsent(segments, key -> new HashMap<>());
    synchronized (known) {
      return known.computeIfAbsent(new Recipe(architecture, seed), key -> train(segments, key));
    }
  }

  private Network train(Segments segments, Recipe recipe) {
    List<float[][]> maps = Examples.describe(segments, scalogram::map);
    try (NDManager manager = Torch.newManager()) {
      return new NetworkTrainer(recipe.architecture, maps, segments, recipe.seed, manager)
          .train(epochs);
    }
  }

  private final class NetworkLearner implements SegmentLearner {
    private final Architecture architecture;
    private final boolean hybrid;

    NetworkLearner(Architecture architecture, boolean hybrid) {
      this.architecture = architecture;
      this.hybrid = hybrid;
    }

    @Override
    public String name() {
      return architecture.label() + (hybrid ? "_svm" : "");
    }

    @Override
    public Model train(Segments segments, long seed) {
      Examples.requireClasses(segments);
      Network network = network(segments, architecture, seed);
      String card =
          "The classifier %s, on %s features. Its network has %s weights, and trained for %s epochs.\n"
              .formatted(name(), scalogram.label(), network.size(), epochs);
      return new NetworkClassifier(
              scalogram,
              network,
              hybrid ? svm(network, segments, seed) : null,
              segments.classNames(),
              segments.medianSeconds())
          .toContents(card);
    }

    private Classifier svm(Network network, Segments segments, long seed) {
      List<float[]> rows =
          Examples.describe(
              segments, (samples, hz) -> network.run(scalogram.map(samples, hz)).features());
      return HybridSvm.fit(segments, rows, seed);
    }

    @Override
    public SegmentClassifier open(Model model) {
      return Networks.open(model);
    }
  }
}
