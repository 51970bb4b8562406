package dev.sharpwave.dsp.internal;

/**
 * How fast each lane's baselines move: quickly at first, slowly once settled, and not at all while
 * the lane has no signal. Shared by all the baselines of the same lanes.
 */
public final class LearningRates {
  /** Baselines are updated this often. */
  public static final int UPDATES_PER_SECOND = 100;

  private static final float SETTLED_STEP = 0.005f; // A time constant of about 6 s.
  private static final float LARGEST_STEP = 0.8f;

  /** Early steps are this over the update count, which weighs all samples so far about alike. */
  private static final float EARLY_STEPS = 4;

  private static final int SETTLED_UPDATES = (int) (EARLY_STEPS / SETTLED_STEP);

  final float[] steps;
  final int[] seeding;
  int seedingCount;

  /** Whether the last advance changed a step. */
  boolean changed;

  private final int[] updates;

  /** All lanes start with nothing learned. */
  public LearningRates(int lanes) {
    steps = new float[lanes];
    seeding = new int[lanes];
    updates = new int[lanes];
  }

  /** Sets the steps for the next update, in which only the {@code live} lanes learn. */
  public void advance(boolean[] live) {
    seedingCount = 0;
    changed = false;
    for (int lane = 0; lane < steps.length; lane++) {
      float step = live[lane] ? nextStep(lane) : 0;
      changed |= step != steps[lane];
      steps[lane] = step;
    }
  }

  private float nextStep(int lane) {
    if (updates[lane] >= SETTLED_UPDATES) {
      return SETTLED_STEP;
    }
    if (updates[lane] == 0) {
      seeding[seedingCount++] = lane;
    }
    return Math.min(LARGEST_STEP, EARLY_STEPS / ++updates[lane]);
  }

  /** Whether a lane has had at least this many updates. Counting stops after 8 s. */
  public boolean hasLearned(int lane, int updateCount) {
    return updates[lane] >= updateCount;
  }

  /** Makes a lane learn its baselines anew. */
  public void restart(int lane) {
    updates[lane] = 0;
  }
}
