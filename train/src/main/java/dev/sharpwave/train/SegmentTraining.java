package dev.sharpwave.train;

import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.internal.validate.GroupedFolds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Scores learners on segments that they have not seen, and trains models. Whatever a learner
 * chooses, it chooses from the training segments alone.
 *
 * <p>For one thread at a time. {@link #compare} and {@link #train} block, and work on the caller's
 * fork-join pool or else the common one; their results do not depend on its size.
 */
public final class SegmentTraining {
  private static final int TENTHS = 10;
  private static final int HELD_OUT_TENTHS = 3;

  private record Split(Segments training, Segments test) {}

  private final Segments segments;
  private int folds;
  private boolean holdOut;
  private @Nullable Segments test;
  private boolean shuffleLabels;
  private long seed = 1;
  private DoubleConsumer progress = share -> {};

  private SegmentTraining(Segments segments) {
    this.segments = segments;
    folds = Math.min(TENTHS, Set.copyOf(segments.origins()).size());
  }

  /**
   * Starts with stratified 10-fold validation, or a fold for each file if there are fewer, and the
   * seed 1.
   *
   * @throws IllegalArgumentException unless there are at least two classes, each with segments
   */
  public static SegmentTraining on(Segments segments) {
    List<String> classes = segments.classNames();
    if (classes.size() < 2) {
      throw new IllegalArgumentException(
          "there must be at least two classes, and the only one is '" + classes.get(0) + "'");
    }
    for (int k = 0; k < classes.size(); k++) {
      if (segments.count(k) == 0) {
        throw new IllegalArgumentException("no segment is of the class '" + classes.get(k) + "'");
      }
    }
    return new SegmentTraining(segments);
  }

  /** Validates in this many stratified folds. The channels of one file stay in one fold. */
  public SegmentTraining folds(int count) {
    if (count < 2) {
      throw new IllegalArgumentException("there must be at least 2 folds, not " + count);
    }
    folds = count;
    holdOut = false;
    test = null;
    return this;
  }

  /** In place of folds, trains on 70% of each class and tests on the other 30%. */
  public SegmentTraining holdOut() {
    folds(TENTHS);
    holdOut = true;
    return this;
  }

  /** In place of folds, trains on all and tests on those of {@code others} that share a class. */
  public SegmentTraining testOn(Segments others) {
    Map<String, Segment> taught = new HashMap<>();
    for (int i = 0; i < segments.size(); i++) {
      taught.putIfAbsent(segments.get(i).origin, segments.get(i));
    }
    for (int i = 0; i < others.size(); i++) {
      Segment other = others.get(i);
      Segment namesake = taught.get(other.origin);
      if (namesake != null && Arrays.equals(other.microvolts, namesake.microvolts)) {
        throw new IllegalArgumentException(other.origin + " is among the training segments too");
      }
    }
    test = others.only(segments.classNames());
    return this;
  }

  /** Shuffles the labels first, as a control: every score should then be that of chance. */
  public SegmentTraining shuffleLabels(boolean shuffle) {
    shuffleLabels = shuffle;
    return this;
  }

  /** Seeds the folds and the learners. */
  public SegmentTraining seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Hears the share of the work that is done, on any thread, one call at a time. */
  public SegmentTraining onProgress(DoubleConsumer progress) {
    this.progress = Objects.requireNonNull(progress, "progress");
    return this;
  }

  /**
   * A score for each learner, all on the same folds.
   *
   * @throws IllegalArgumentException if a class is too small, or a segment does not suit a learner
   */
  public List<SegmentScore> compare(List<? extends SegmentLearner> learners) {
    List<Split> splits = splits();
    long[] done = {0};
    List<SegmentScore> scores = new ArrayList<>();
    for (SegmentLearner learner : learners) {
      // Another's learner may have threads of its own, or need much memory.
      Stream<Split> each =
          learner instanceof FeatureLearner ? splits.parallelStream() : splits.stream();
      List<SegmentScore.Fold> results =
          each.map(
                  split -> {
                    var fold = new SegmentScore.Fold(split.test().labels(), test(learner, split));
                    synchronized (done) {
                      progress.accept((double) ++done[0] / splits.size() / learners.size());
                    }
                    return fold;
                  })
              .toList();
      scores.add(new SegmentScore(learner.name(), segments.classNames(), results));
    }
    return List.copyOf(scores);
  }

  /** Scores a learner, and then trains it on all the segments. The model's card has the scores. */
  public Model train(SegmentLearner learner) {
    SegmentScore score = compare(List.of(learner)).get(0);
    ModelContents model = ModelContents.of(learner.train(labelled(), seed));
    String card =
        model.card()
            + ("It learned from " + labelled() + ", with the seed " + seed + ".\n\n")
            + ("Scores " + method() + ":\n")
            + score.describe();
    return new ModelContents(card, model.settings(), model.classifiers(), model.attachments());
  }

  private String method() {
    if (test != null) {
      return "on " + test;
    }
    return (holdOut ? "on 30% held out" : "in " + folds + " stratified folds")
        + ", which know nothing of patients and may share them";
  }

  private Segments labelled() {
    return shuffleLabels ? segments.withShuffledLabels(seed) : segments;
  }

  private List<Split> splits() {
    Segments all = labelled();
    if (test != null) {
      return List.of(new Split(all, test));
    }
    var dealt = new GroupedFolds(all.classNames(), all.labels(), all.origins(), folds, seed);
    List<Split> splits = new ArrayList<>();
    for (int fold = 0; fold < (holdOut ? 1 : folds); fold++) {
      int own = fold;
      IntPredicate held = i -> holdOut ? dealt.foldOf(i) < HELD_OUT_TENTHS : dealt.foldOf(i) == own;
      splits.add(new Split(all.where(held.negate()), all.where(held)));
    }
    return splits;
  }

  private float[][] test(SegmentLearner learner, Split split) {
    if (learner instanceof FeatureLearner onFeatures) {
      return onFeatures.test(split.training(), split.test(), seed);
    }
    SegmentClassifier classifier = learner.open(learner.train(split.training(), seed));
    List<String> classes = segments.classNames();
    float[][] shares = new float[split.test().size()][classes.size()];
    for (int i = 0; i < shares.length; i++) {
      Classification answer =
          classifier.classify(split.test().microvolts(i), split.test().sampleRateHz(i));
      for (int k = 0; k < classes.size(); k++) {
        shares[i][k] = (float) answer.share(classes.get(k));
      }
    }
    return shares;
  }
}
