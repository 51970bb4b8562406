package dev.sharpwave.dsp.internal;

import dev.sharpwave.kernel.internal.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Removes a mains frequency and all its harmonics by subtracting a running average of past periods:
 * a comb of notches about 2 Hz wide for the cost of one.
 *
 * <p>A plain comb also has a notch at 0 Hz. So this one averages the signal less its mean over a
 * period, which leaves every harmonic as it is and takes out the slow waves.
 *
 * <p>A linear notch rings for a second after a large spike, and the ringing looks like an HFO. So
 * what one sample can add to the average is clipped. With a choice of frequencies, it acts only on
 * lanes where it finds hum, and there at the frequency that explains most.
 */
public final class MainsNotch {
  private static final int ROUNDS_PER_REVIEW = 3;

  /**
   * The edge at which a signal begins is no hum, so learning waits for the end of so many rounds.
   */
  private static final int UNLEARNED_ROUNDS = 2;

  private static final float STEP = 0.125f;
  private static final float CLIP_LEVELS = 3;
  private static final float REVIEW_STEP = 0.1f;
  private static final int REVIEWED_ROWS = 24;

  /** The share of the noise power that reaches the average when there is no hum. */
  private static final float NOISE_SHARE = STEP / (2 - STEP);

  private static final float ON_ABOVE = 2.6f * NOISE_SHARE;
  private static final float OFF_BELOW = 1.7f * NOISE_SHARE;

  /** So that one odd review cannot decide. */
  private static final float MOST_SHARE = 0.6f;

  private final Rows in;
  private final int lanes;
  private final Rows out;
  private final Kernels kernels;
  private final Estimate[] estimates;
  private final float[] minusOne;
  private final float[][] moves;
  private final float[][] sums;
  private final int[] roundsToWait;
  private boolean anyWaits = true;
  private long rounds;
  private long actedUntil = Long.MIN_VALUE;

  /** A notch for one of these frequencies, whose periods must be whole numbers of rows. */
  public MainsNotch(Rows in, int lanes, int rateHz, int... mainsHz) {
    this.in = in;
    this.lanes = lanes;
    kernels = in.kernels();
    out = new Rows(in.longestRun(), in.width());
    estimates =
        IntStream.of(mainsHz).mapToObj(hz -> new Estimate(rateHz / hz)).toArray(Estimate[]::new);
    roundsToWait = new int[lanes];
    Arrays.fill(roundsToWait, UNLEARNED_ROUNDS);
    minusOne = in.rowOf(-1);
    moves = new float[REVIEWED_ROWS + 1][in.width()];
    sums = new float[4][in.width()];
    if (estimates.length == 1) {
      Arrays.fill(estimates[0].weights, -1);
      estimates[0].actingLanes = in.width();
    }
  }

  public Rows output() {
    return out;
  }

  /** The instant from which the output has equalled the input on every lane. */
  public long actedUntil() {
    return actedUntil;
  }

  /** Filters the rows that have come. */
  public void advance() {
    long from = out.end();
    out.extendTo(in.end());
    Rows source = in;
    for (Estimate estimate : estimates) {
      estimate.follow(from);
      if (estimate.actingLanes > 0) {
        for (long at = from; at < out.end(); at++) {
          kernels.addProduct(source.at(at), estimate.weights, estimate.at(at), out.at(at));
        }
        source = out;
        actedUntil = out.end();
      }
    }
    for (long at = from; source == in && at < out.end(); at++) {
      System.arraycopy(in.at(at), 0, out.at(at), 0, in.width());
    }
  }

  /** To be called every 50 ms. Only then does it change its mind about a lane. */
  public void endRound() {
    if (++rounds % ROUNDS_PER_REVIEW == UNLEARNED_ROUNDS && rounds > UNLEARNED_ROUNDS) {
      review(Math.max(REVIEW_STEP, (float) ROUNDS_PER_REVIEW / (rounds - UNLEARNED_ROUNDS)));
    }
    boolean waited = anyWaits;
    anyWaits = false;
    for (int lane = 0; waited && lane < lanes; lane++) {
      if (roundsToWait[lane] > 0 && --roundsToWait[lane] == 0) {
        for (Estimate estimate : estimates) {
          estimate.limit[lane] = Float.MAX_VALUE;
        }
      }
      anyWaits |= roundsToWait[lane] > 0;
    }
  }

  /** Sets each lane's limit, and decides whether it has hum. */
  private void review(float weight) {
    for (Estimate estimate : estimates) {
      estimate.review(weight);
    }
    if (estimates.length == 2) {
      for (int lane = 0; lane < lanes; lane++) {
        choose(lane, estimates[0], estimates[1]);
      }
    }
  }

  /** Harmonics that both frequencies have, such as 300 Hz, must not be subtracted twice. */
  private static void choose(int lane, Estimate one, Estimate other) {
    boolean hasOne = one.findsHum(lane);
    boolean hasOther = other.findsHum(lane);
    boolean prefersOne =
        one.power[lane] * (one.acts(lane) ? 2 : 1) > other.power[lane] * (other.acts(lane) ? 2 : 1);
    one.act(lane, hasOne && (prefersOne || !hasOther));
    other.act(lane, hasOther && !one.acts(lane));
  }

  /** Learns one lane's hum anew, after a break in which its phase and size may have changed. */
  public void restart(int lane) {
    roundsToWait[lane] = UNLEARNED_ROUNDS;
    anyWaits = true;
    for (Estimate estimate : estimates) {
      estimate.limit[lane] = 0;
      // Strong hum is found again at once, and if it is gone its share would take long to fade.
      if (estimate.lowShare[lane] > MOST_SHARE / 2) {
        estimate.lowShare[lane] = 0;
        estimate.highShare[lane] = 0;
      }
      for (int age = 1; age <= estimate.comb.period(); age++) {
        estimate.hum.at(estimate.hum.end() - age)[lane] = 0;
      }
    }
  }

  /** The hum at one frequency. */
  private final class Estimate {
    final Kernels.Comb comb;

    /** By the instant at which each row was worked out, which is before the one that it is for. */
    final Rows hum;

    /** Minus 1 for a lane that it acts on. */
    final float[] weights = in.rowOf(0);

    final float[] limit = in.rowOf(0);
    final float[] power = in.rowOf(0);
    int actingLanes;

    private final float[] sum = in.rowOf(0);
    private final float[] lastPeriod;
    private final float[] lowShare = in.rowOf(0);
    private final float[] highShare = in.rowOf(0);

    Estimate(int period) {
      comb = new Kernels.Comb(period, STEP);
      hum = new Rows(in.longestRun(), in.width()).keep(period + REVIEWED_ROWS);
      lastPeriod = new float[Kernels.wholePasses(period)];
      Arrays.fill(lastPeriod, lastPeriod.length - period, lastPeriod.length, 1);
      in.keep(lastPeriod.length);
    }

    float[] at(long instant) {
      return hum.at(instant - comb.period() + comb.delay());
    }

    void follow(long from) {
      hum.extendTo(in.end());
      int count = (int) (in.end() - from);
      kernels.followHum(
          comb, in.ring(), in.index(from), hum.ring(), hum.index(from), count, sum, limit);
    }

    /** Compares the hum with what it left over, which its moves are a step of. */
    void review(float weight) {
      // Summed anew, so that rounding does not add up.
      in.filter(lastPeriod, in.end() - lastPeriod.length, sum);
      long first = hum.end() - moves.length;
      for (int i = 0; i < moves.length; i++) {
        kernels.addProduct(
            hum.at(first + i), minusOne, hum.at(first + i - comb.period()), moves[i]);
      }
      measure(moves, 0, sums[0], sums[1]);
      measure(hum.ring(), hum.index(first), sums[2], sums[3]);
      for (int lane = 0; lane < lanes; lane++) {
        if (roundsToWait[lane] > 0) {
          continue;
        }
        float left = sums[0][lane] / (STEP * STEP);
        float level = CLIP_LEVELS * (float) Math.sqrt(left / REVIEWED_ROWS);
        limit[lane] =
            limit[lane] == Float.MAX_VALUE ? level : limit[lane] + 0.25f * (level - limit[lane]);
        // The fundamental shows in the power; weak harmonics only in how it changes.
        float low = sums[2][lane] / (left + Float.MIN_NORMAL);
        float high = sums[3][lane] / (sums[1][lane] / (STEP * STEP) + Float.MIN_NORMAL);
        lowShare[lane] += weight * ((low < MOST_SHARE ? low : MOST_SHARE) - lowShare[lane]);
        highShare[lane] += weight * ((high < MOST_SHARE ? high : MOST_SHARE) - highShare[lane]);
        power[lane] = sums[2][lane];
      }
    }

    /** The sums of the squares of some rows, and of half the squares of their changes. */
    private void measure(float[][] rows, int first, float[] squares, float[] changes) {
      kernels.dot(rows, first + 1, rows, first + 1, REVIEWED_ROWS, squares);
      kernels.dot(rows, first + 1, rows, first, REVIEWED_ROWS, changes);
      float[] oldest = rows[first];
      float[] newest = rows[first + REVIEWED_ROWS];
      for (int lane = 0; lane < lanes; lane++) {
        float ends = (oldest[lane] * oldest[lane] - newest[lane] * newest[lane]) / 2;
        changes[lane] = Math.abs(squares[lane] - changes[lane] + ends);
      }
    }

    boolean acts(int lane) {
      return weights[lane] < 0;
    }

    boolean findsHum(int lane) {
      float least = acts(lane) ? OFF_BELOW : ON_ABOVE;
      return lowShare[lane] > least || highShare[lane] > least;
    }

    void act(int lane, boolean acts) {
      actingLanes += (acts ? 1 : 0) - (acts(lane) ? 1 : 0);
      weights[lane] = acts ? -1 : 0;
    }
  }
}
