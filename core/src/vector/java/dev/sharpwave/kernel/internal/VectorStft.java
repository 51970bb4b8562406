package dev.sharpwave.kernel.internal;

import static dev.sharpwave.kernel.internal.Vectors.WIDTH;
import static dev.sharpwave.kernel.internal.Vectors.load;

import java.util.ArrayList;
import java.util.List;
import jdk.incubator.vector.FloatVector;

/**
 * The twin of {@link PlainStft}. It takes one vector of lanes through the whole transform, in a
 * work area that stays in the first-level cache. Where that class copies rows, this one only notes
 * where they lie.
 */
final class VectorStft implements Stft {
  private static final int HALF = SIZE / 2;

  /**
   * One step, by where its rows begin in the work area. With a turn of 0 it has no imaginary parts.
   */
  private record Butterfly(int evenRe, int evenIm, int oddRe, int oddIm, int turn) {}

  private final int lanes;
  private final float[] work = new float[SIZE * WIDTH];
  private final Butterfly[] butterflies;

  /** Where each row of the finished spectrum begins. */
  private final int[] results = new int[SIZE];

  /** For at least one vector of lanes. */
  VectorStft(int lanes) {
    this.lanes = lanes;
    int[][] places = new int[SIZE][HALF];
    for (int i = 0; i < SIZE; i++) {
      places[i / HALF][i % HALF] = i * WIDTH;
    }
    List<Butterfly> steps = new ArrayList<>();
    for (int size = 4; size <= SIZE; size *= 2) {
      int half = size / 2;
      int spectra = SIZE / size;
      for (int row = 0; row < half; row++) {
        System.arraycopy(places[row], spectra, places[half + row], 0, spectra);
      }
      for (int k = 0; k < half / 2; k++) {
        for (int s = 0; s < spectra; s++) {
          steps.add(
              new Butterfly(
                  places[k][s],
                  places[half - k][s],
                  places[half + k][s],
                  places[(size - k) % SIZE][s],
                  k * spectra));
        }
      }
    }
    butterflies = steps.toArray(new Butterfly[0]);
    for (int row = 0; row < SIZE; row++) {
      results[row] = places[row][0];
    }
  }

  @Override
  public void transform(float[][] ring, long newest, float[] powers) {
    for (int next = 0; next < lanes; next += WIDTH) {
      // The last vector may overlap the one before it.
      int lane = Math.min(next, lanes - WIDTH);
      weigh(ring, (int) newest - SIZE + 1, lane);
      join();
      square(powers, lane);
    }
  }

  private void weigh(float[][] ring, int oldest, int lane) {
    int mask = ring.length - 1;
    for (int i = 0; i < HALF; i++) {
      FloatVector a = load(ring[(oldest + i) & mask], lane).mul(PlainStft.HANN[i]);
      FloatVector b = load(ring[(oldest + HALF + i) & mask], lane).mul(PlainStft.HANN[HALF + i]);
      a.add(b).intoArray(work, i * WIDTH);
      a.sub(b).intoArray(work, (HALF + i) * WIDTH);
    }
  }

  private void join() {
    for (Butterfly at : butterflies) {
      FloatVector re = load(work, at.evenRe);
      FloatVector oddRe = load(work, at.oddRe);
      if (at.turn == 0) {
        re.add(oddRe).intoArray(work, at.evenRe);
        re.sub(oddRe).intoArray(work, at.oddRe);
      } else {
        FloatVector im = load(work, at.evenIm);
        FloatVector oddIm = load(work, at.oddIm);
        float cos = PlainStft.COS[at.turn];
        float tan = PlainStft.TAN[at.turn];
        FloatVector turnedRe = oddRe.sub(oddIm.mul(tan)).mul(cos);
        FloatVector turnedIm = oddIm.add(oddRe.mul(tan)).mul(cos);
        re.add(turnedRe).intoArray(work, at.evenRe);
        re.sub(turnedRe).intoArray(work, at.evenIm);
        turnedIm.sub(im).intoArray(work, at.oddRe);
        turnedIm.add(im).intoArray(work, at.oddIm);
      }
    }
  }

  private void square(float[] powers, int lane) {
    int bins = powers.length / lanes;
    for (int bin = 1; bin <= bins; bin++) {
      FloatVector re = load(work, results[bin]);
      FloatVector im = load(work, results[SIZE - bin]);
      re.mul(re).add(im.mul(im)).intoArray(powers, (bin - 1) * lanes + lane);
    }
  }
}
