package dev.sharpwave.deep;

import dev.sharpwave.model.internal.ForestBuilder;
import dev.sharpwave.train.Segments;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns segments into what a learner takes. */
final class Examples {
  private Examples() {}

  /** Refuses now what could not be stored, or learned, after minutes of training. */
  static void requireClasses(Segments segments) {
    List<String> classes = segments.classNames();
    ForestBuilder.checkNames(HybridSvm.featureNames(1), classes);
    Set<Integer> present = IntStream.of(labels(segments)).boxed().collect(Collectors.toSet());
    for (int k = 0; k < classes.size(); k++) {
      if (!present.contains(k)) {
        throw new IllegalArgumentException("no segment is of the class '" + classes.get(k) + "'");
      }
    }
  }

  static int[] labels(Segments segments) {
    return IntStream.range(0, segments.size()).map(segments::classIndex).toArray();
  }

  /** Applies a method to each segment's samples and rate, in parallel. */
  static <T> List<T> describe(Segments segments, BiFunction<float[], Double, T> method) {
    Thread caller = Thread.currentThread();
    return IntStream.range(0, segments.size())
        .parallel()
        .mapToObj(
            i -> {
              if (caller.isInterrupted()) {
                throw new CancellationException("training was interrupted");
              }
              try {
                return method.apply(segments.microvolts(i), segments.sampleRateHz(i));
              } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                    "a segment of the class '%s': %s"
                        .formatted(
                            segments.classNames().get(segments.classIndex(i)), e.getMessage()),
                    e);
              }
            })
        .toList();
  }
}
