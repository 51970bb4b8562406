package dev.sharpwave.deep;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.GradientCollector;
import dev.sharpwave.train.Segments;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/**
 * One training of a network from random weights, with Adam. The seed decides every random draw.
 *
 * <p>It uses batches of 32, label smoothing of 0.05, and a rate that warms up toward 0.003 and then
 * falls along a cosine, so that 12 epochs suffice. The paper uses a fixed rate of 0.001.
 */
final class NetworkTrainer {
  private static final int BATCH = 32;
  private static final double PEAK_RATE = 0.003;
  private static final double WARM_UP_SHARE = 0.1;
  private static final float NO_DECAY = 0;
  private static final float BETA1 = 0.9f;
  private static final float BETA2 = 0.999f;
  private static final float EPSILON = 1e-8f;
  private static final float NO_CLIPPING = -1;
  private static final float LABEL_SMOOTHING = 0.05f;

  /** DJL lets one thread in a process record gradients at a time. */
  private static final Object RECORDING = new Object();

  private record Learned(NDArray weight, NDArray mean, NDArray variance) {}

  private final Architecture architecture;
  private final List<float[][]> maps;
  private final int[] labels;
  private final int classes;
  private final Random random;
  private final NDManager manager;
  private final List<NDArray> tensors = new ArrayList<>();
  private final List<Learned> learned = new ArrayList<>();
  private int reached;

  /** Its tensors belong to the manager, which the caller closes. */
  NetworkTrainer(
      Architecture architecture,
      List<float[][]> maps,
      Segments segments,
      long seed,
      NDManager manager) {
    this.architecture = architecture;
    this.maps = maps;
    this.manager = manager;
    labels = Examples.labels(segments);
    classes = segments.classNames().size();
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  Network train(int epochs) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, labels.length).boxed().toList());
    // The batches are even, as a last one of a few segments would upset the normalization.
    long batches = (labels.length - 1L) / BATCH + 1;
    long step = 0;
    for (int epoch = 0; epoch < epochs; epoch++) {
      Collections.shuffle(order, random);
      for (long batch = 0; batch < batches; batch++) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("training was interrupted");
        }
        int from = (int) (batch * labels.length / batches);
        findGradients(order.subList(from, (int) ((batch + 1) * labels.length / batches)));
        descend((double) ++step, (double) epochs * batches);
      }
    }
    var weights = FloatBuffer.allocate((int) tensors.stream().mapToLong(NDArray::size).sum());
    tensors.forEach(tensor -> weights.put(tensor.toFloatArray()));
    return new Network(architecture, maps.get(0).length, classes, weights.array());
  }

  private void findGradients(List<Integer> batch) {
    var inputs = new InputBatch(batch.size(), maps.get(0).length);
    float[] targets = new float[batch.size() * classes];
    Arrays.fill(targets, LABEL_SMOOTHING / classes);
    for (int i = 0; i < batch.size(); i++) {
      Augmentation.add(
          inputs, maps.get(batch.get(i)), maps.get(random.nextInt(maps.size())), random);
      targets[i * classes + labels[batch.get(i)]] += 1 - LABEL_SMOOTHING;
    }
    reached = 0;
    synchronized (RECORDING) {
      try (NDManager scratch = manager.newSubManager();
          GradientCollector collector = Torch.engine().newGradientCollector()) {
        NDArray logits =
            architecture
                .apply(new Layers(this::next, true), inputs.toTensor(scratch), classes)
                .logits();
        NDArray wanted = scratch.create(targets, logits.getShape());
        collector.backward(logits.logSoftmax(1).mul(wanted).sum().div(-batch.size()));
      }
    }
  }

  /** The first pass makes each tensor as it reaches it. */
  private NDArray next(Layers.Role role, Shape shape) {
    if (reached == tensors.size()) {
      NDArray tensor =
          switch (role) {
            case KERNEL -> randomKernel(shape);
            case GAIN, RUNNING_VARIANCE -> manager.ones(shape);
            case BIAS, RUNNING_MEAN -> manager.zeros(shape);
          };
      tensors.add(tensor);
      if (role != Layers.Role.RUNNING_MEAN && role != Layers.Role.RUNNING_VARIANCE) {
        tensor.setRequiresGradient(true);
        learned.add(new Learned(tensor, manager.zeros(shape), manager.zeros(shape)));
      }
    }
    return tensors.get(reached++);
  }

  /** With half the deviation of He et al., so that a short training can move them far. */
  private NDArray randomKernel(Shape shape) {
    float[] values = new float[(int) shape.size()];
    double deviation = Math.sqrt(0.5 * shape.get(0) / shape.size());
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (deviation * random.nextGaussian());
    }
    return manager.create(values, shape);
  }

  /** Not through DJL's Adam class, which never frees its moments. */
  private void descend(double step, double steps) {
    double done = (step - 0.5) / steps;
    double rate =
        PEAK_RATE * Math.min(1, done / WARM_UP_SHARE) * (1 + StrictMath.cos(Math.PI * done)) / 2;
    double unbiased =
        rate * Math.sqrt(1 - StrictMath.pow(BETA2, step)) / (1 - StrictMath.pow(BETA1, step));
    for (Learned each : learned) {
      // The update also clears the gradient.
      try (NDArray gradient = each.weight().getGradient()) {
        each.weight()
            .getNDArrayInternal()
            .adamUpdate(
                new NDList(each.weight(), gradient, each.mean(), each.variance()),
                new NDList(each.weight()),
                (float) rate,
                (float) unbiased,
                NO_DECAY,
                1,
                NO_CLIPPING,
                BETA1,
                BETA2,
                EPSILON,
                false,
                false);
      }
    }
  }
}
