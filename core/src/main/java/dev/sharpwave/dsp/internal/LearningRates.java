package dev.sharpwave.dsp.internal;

import dev.sharpwave.kernel.internal.Kernels;
import java.util.List;

/**
 * How fast each lane's baselines move: quickly at first, slowly once settled, and not at all while
 * the lane has no signal. Shared by all the baselines of the same lanes.
 *
 * <p>Baselines take a lesson at each hop, and move only at the end of a round of hops. So within a
 * round it does not matter how far a stage has run ahead of its readers.
 */
public final class LearningRates {
  /** Baselines take this many lessons a second. */
  public static final int HOPS_PER_SECOND = 100;

  public static final int TICKS_PER_HOP = 3;

  /** {@link Kernels#rescale} takes the step so many times over. */
  public static final int HOPS_PER_ROUND = 5;

  private static final float SETTLED_STEP = 0.005f; // A time constant of about 6 s.
  private static final float LARGEST_STEP = 0.4f;

  /** Early steps are this over the lesson count, which weighs all samples so far about alike. */
  private static final float EARLY_STEPS = 4;

  private static final int SETTLED_LESSONS = (int) (EARLY_STEPS / SETTLED_STEP);

  /** For each lesson of the round that is ending. */
  final float[] steps;

  /** The lessons in this round of a lane that knows nothing yet, and so takes their mean. */
  final int[] firstLessons;

  boolean anyFirstLessons;

  private final float[][] weights;
  private final boolean[][] first;
  private final int[] lessons;
  private final int[] newLessons;

  /** All lanes start with nothing learned. */
  public LearningRates(int width) {
    steps = new float[width];
    firstLessons = new int[width];
    weights = new float[HOPS_PER_ROUND][width];
    first = new boolean[HOPS_PER_ROUND][width];
    lessons = new int[width];
    newLessons = new int[width];
  }

  /** Before a hop's lesson, says which lanes take it. */
  public void plan(long hop, boolean[] learns) {
    float[] weight = weights(hop);
    boolean[] isFirst = first(hop);
    for (int lane = 0; lane < learns.length; lane++) {
      weight[lane] = learns[lane] && lessons[lane] > 0 ? 1 : 0;
      isFirst[lane] = learns[lane] && lessons[lane] == 0;
      newLessons[lane] += learns[lane] ? 1 : 0;
      anyFirstLessons |= isFirst[lane];
    }
  }

  /** 1 for each lane whose baselines a hop of this round pulls on, and else 0. */
  public float[] weights(long hop) {
    return weights[(int) (hop % HOPS_PER_ROUND)];
  }

  boolean[] first(long hop) {
    return first[(int) (hop % HOPS_PER_ROUND)];
  }

  /** Ends a round, and moves some baselines. */
  public void endRound(List<Baseline> baselines) {
    for (int lane = 0; lane < steps.length; lane++) {
      firstLessons[lane] = lessons[lane] == 0 ? newLessons[lane] : 0;
      if (lessons[lane] < SETTLED_LESSONS) {
        lessons[lane] = Math.min(SETTLED_LESSONS, lessons[lane] + newLessons[lane]);
        steps[lane] =
            firstLessons[lane] > 0 || lessons[lane] == 0
                ? 0
                : Math.min(LARGEST_STEP, EARLY_STEPS / lessons[lane]) / HOPS_PER_ROUND;
      }
      newLessons[lane] = 0;
    }
    for (int i = 0; i < baselines.size(); i++) {
      baselines.get(i).move();
    }
    anyFirstLessons = false;
  }

  /** Whether a lane has had so many lessons in the rounds that have ended. It counts to 8 s. */
  public boolean hasLearned(int lane, int lessonCount) {
    return lessons[lane] >= lessonCount;
  }

  /** Makes a lane learn its baselines anew. */
  public void restart(int lane) {
    lessons[lane] = 0;
    newLessons[lane] = 0;
  }
}
