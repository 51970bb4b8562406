package dev.sharpwave.detect.internal.periodic;

import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.signal.internal.LocalPairs;
import dev.sharpwave.signal.internal.ScalpSite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The last seconds of each scalp pair's wave and of its sharp part, oldest first. An unsound second
 * is silent.
 */
final class ScalpHistory {
  static final int RATE_HZ = Seconds.WAVE_RATE_HZ;

  /** Six discharges fit in it if they come at least every three seconds. */
  static final int SECONDS = 18;

  static final int LENGTH = SECONDS * RATE_HZ;

  /**
   * The sharp part is the wave less its mean so many samples before and after, so it lags by this.
   */
  static final int REACH = 6;

  /** Sites farther forward than this see the eyes. The head's radius is 1. */
  private static final double EYE_Y = 0.7;

  /** Those from C3 and T7 backward do not. */
  private static final double CENTRAL_Y = 0.1;

  /**
   * A pair on the scalp.
   *
   * @param side -1 on the left, 1 on the right, and 0 on or across the midline
   */
  record Placed(
      int index,
      LocalPairs.Pair channels,
      List<String> electrodes,
      int side,
      boolean isNearEyes,
      boolean isBehind) {}

  final List<Placed> pairs;
  final float[][] sharp;
  final float[][] waves;

  private final float[] wave = new float[RATE_HZ + 2 * REACH + 2];

  ScalpHistory(List<Placed> pairs) {
    this.pairs = pairs;
    sharp = new float[pairs.size()][LENGTH];
    waves = new float[pairs.size()][LENGTH];
  }

  static List<Placed> placed(List<LocalPairs.Pair> all, List<String> labels) {
    List<Placed> placed = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).place() == LocalPairs.Place.SCALP) {
        List<String> electrodes = all.get(i).electrodes(labels);
        List<ScalpSite> sites =
            electrodes.stream().flatMap(name -> ScalpSite.named(name).stream()).toList();
        boolean left = sites.stream().anyMatch(site -> site.x() < 0);
        boolean right = sites.stream().anyMatch(site -> site.x() > 0);
        placed.add(
            new Placed(
                i,
                all.get(i),
                electrodes,
                left == right ? 0 : left ? -1 : 1,
                sites.stream().anyMatch(site -> site.y() > EYE_Y),
                sites.stream().allMatch(site -> site.y() < CENTRAL_Y)));
      }
    }
    return placed;
  }

  /** With fewer, neither a field nor a side can be told. */
  static boolean suits(List<Placed> pairs) {
    return pairs.stream().filter(pair -> pair.side < 0).count() >= 2
        && pairs.stream().filter(pair -> pair.side > 0).count() >= 2;
  }

  /** Takes the second that has just been measured. */
  void add(int pair, Seconds seconds, boolean isSound) {
    float[] own = sharp[pair];
    System.arraycopy(own, RATE_HZ, own, 0, LENGTH - RATE_HZ);
    System.arraycopy(waves[pair], RATE_HZ, waves[pair], 0, LENGTH - RATE_HZ);
    if (!isSound) {
      Arrays.fill(waves[pair], LENGTH - RATE_HZ, LENGTH, 0);
      Arrays.fill(own, LENGTH - RATE_HZ, LENGTH, 0);
      return;
    }
    seconds.read(pairs.get(pair).channels, wave);
    for (int i = 0; i < RATE_HZ; i++) {
      int at = i + REACH + 1;
      waves[pair][LENGTH - RATE_HZ + i] = wave[at];
      own[LENGTH - RATE_HZ + i] = wave[at] - (around(at - REACH) + around(at + REACH)) / 2;
    }
  }

  private float around(int at) {
    return (wave[at - 1] + wave[at] + wave[at + 1]) / 3;
  }
}
