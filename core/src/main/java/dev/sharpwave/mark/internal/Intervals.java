package dev.sharpwave.mark.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Cuts a spectrogram into intervals, and describes those that can be judged. */
public final class Intervals {
  public static final int DEFAULT_SECONDS = 60;
  public static final int SHORTEST_SECONDS = 10;
  public static final int LONGEST_SECONDS = 600;

  /** Every feature compares an interval with the others, so there must be some. */
  private static final int FEWEST_JUDGED = 5;

  private static final int NEIGHBOURS_EACH_SIDE = 3;
  private static final double LEAST_USABLE_SHARE = 0.75;

  /** Low enough that seizures may fill a sixth of the intervals. */
  private static final double USUAL_QUANTILE = 0.8;

  private final Spectrogram spectrogram;
  private final int lengthSeconds;

  public Intervals(Spectrogram spectrogram, int lengthSeconds) {
    this.spectrogram = spectrogram;
    this.lengthSeconds = checkLength(lengthSeconds);
  }

  /** Returns a length that intervals may have, and refuses any other. */
  public static int checkLength(int seconds) {
    if (seconds < SHORTEST_SECONDS || seconds > LONGEST_SECONDS) {
      throw new IllegalArgumentException(
          "an interval must last from %s to %s s, not %s"
              .formatted(SHORTEST_SECONDS, LONGEST_SECONDS, seconds));
    }
    return seconds;
  }

  /** A remainder of less than half an interval joins the last one. */
  public int count() {
    return (spectrogram.seconds() + lengthSeconds / 2) / lengthSeconds;
  }

  public int onsetSeconds(int index) {
    return index * lengthSeconds;
  }

  public int endSeconds(int index) {
    return index == count() - 1 ? spectrogram.seconds() : onsetSeconds(index + 1);
  }

  /**
   * The intervals that have enough usable signal, in order of time.
   *
   * @throws IllegalArgumentException if they are too few to judge by
   */
  public List<Profile> profiles() {
    NavigableMap<Integer, double[]> ratios = ratios();
    requireEnough(ratios.size());
    double[] total = new double[WaveletBank.FREQUENCIES];
    for (double[] ratio : ratios.values()) {
      for (int f = 0; f < total.length; f++) {
        total[f] += ratio[f];
      }
    }
    Map<Integer, float[]> rhythms = new TreeMap<>();
    ratios.keySet().forEach(index -> rhythms.put(index, rhythm(index)));
    compare(rhythms.values());
    List<Profile> profiles = new ArrayList<>();
    ratios.forEach(
        (index, ratio) -> {
          Map<Integer, double[]> near =
              ratios.subMap(index - NEIGHBOURS_EACH_SIDE, true, index + NEIGHBOURS_EACH_SIDE, true);
          double simToMean = cosine(ratio, total);
          double simToNeighbours =
              near.entrySet().stream()
                  .filter(other -> !other.getKey().equals(index))
                  .mapToDouble(other -> cosine(ratio, other.getValue()))
                  .average()
                  .orElse(simToMean);
          profiles.add(
              new Profile(
                  onsetSeconds(index),
                  endSeconds(index),
                  ratio,
                  simToNeighbours,
                  simToMean,
                  Objects.requireNonNull(rhythms.get(index))));
        });
    return profiles;
  }

  /** The features of an interval's strongest second, and the strength of some weaker ones. */
  private float[] rhythm(int index) {
    int first = WaveletBank.FREQUENCIES;
    List<float[]> rows = new ArrayList<>();
    for (int second = onsetSeconds(index); second < endSeconds(index); second++) {
      float[] row = spectrogram.rowUv(second);
      if (row != null && row.length > first) {
        rows.add(row);
      }
    }
    rows.sort(Comparator.comparingDouble(row -> -RhythmColumns.strength(row, first)));
    int count = RhythmColumns.NAMES.size();
    int patterns = RhythmColumns.PATTERN_NAMES.size();
    float[] features =
        new float
            [count + MarkerModel.STRENGTH_RANKS.size() + patterns + MarkerModel.COMPARED.size()];
    if (!rows.isEmpty()) {
      System.arraycopy(rows.get(0), first, features, 0, count);
      for (int rank : MarkerModel.STRENGTH_RANKS) {
        features[count++] =
            RhythmColumns.strength(rows.get(Math.min(rank, rows.size()) - 1), first);
      }
      System.arraycopy(rows.get(0), first + RhythmColumns.NAMES.size(), features, count, patterns);
    }
    return features;
  }

  /** What comes again and again in a recording is its background, however odd it looks. */
  private static void compare(Collection<float[]> rhythms) {
    for (String name : MarkerModel.COMPARED) {
      int from = MarkerModel.indexInRhythm(name);
      int to = MarkerModel.indexInRhythm(name + "_over_others");
      double[] sorted = rhythms.stream().mapToDouble(each -> each[from]).sorted().toArray();
      float usual = (float) sorted[(int) (USUAL_QUANTILE * (sorted.length - 1))];
      rhythms.forEach(each -> each[to] = each[from] - usual);
    }
  }

  private NavigableMap<Integer, double[]> ratios() {
    double[] floorUv = spectrogram.floorUv();
    NavigableMap<Integer, double[]> ratios = new TreeMap<>();
    for (int index = 0; index < count(); index++) {
      double[] ratio = new double[floorUv.length];
      int usable = 0;
      for (int second = onsetSeconds(index); second < endSeconds(index); second++) {
        float[] rowUv = spectrogram.rowUv(second);
        if (rowUv != null) {
          usable++;
          for (int f = 0; f < ratio.length; f++) {
            ratio[f] += rowUv[f];
          }
        }
      }
      boolean judged = usable >= LEAST_USABLE_SHARE * (endSeconds(index) - onsetSeconds(index));
      for (int f = 0; f < ratio.length; f++) {
        ratio[f] /= usable * floorUv[f];
        judged &= ratio[f] > 0 && Double.isFinite(ratio[f]);
      }
      if (judged) {
        ratios.put(index, ratio);
      }
    }
    return ratios;
  }

  private void requireEnough(int judged) {
    if (count() < FEWEST_JUDGED) {
      boolean shorterWouldDo =
          new Intervals(spectrogram, SHORTEST_SECONDS).count() >= FEWEST_JUDGED;
      throw new IllegalArgumentException(
          "the recording is too short to judge: it lasts %s s, and marking compares at least %s intervals of %s s%s"
              .formatted(
                  spectrogram.seconds(),
                  FEWEST_JUDGED,
                  lengthSeconds,
                  shorterWouldDo ? "; choose a shorter interval" : ""));
    }
    if (judged < FEWEST_JUDGED) {
      throw new IllegalArgumentException(
          "the recording has too little signal to judge: gaps and flat or invalid samples leave %s of its %s intervals, and marking compares at least %s"
              .formatted(judged, count(), FEWEST_JUDGED));
    }
  }

  private static double cosine(double[] a, double[] b) {
    double ab = 0;
    double aa = 0;
    double bb = 0;
    for (int f = 0; f < a.length; f++) {
      ab += a[f] * b[f];
      aa += a[f] * a[f];
      bb += b[f] * b[f];
    }
    return ab / Math.sqrt(aa * bb);
  }
}
