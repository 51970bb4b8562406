package dev.sharpwave.detect.internal.spike.scalp;

import dev.sharpwave.feature.internal.FeatureVector;
import dev.sharpwave.signal.internal.ScalpSite;
import dev.sharpwave.signal.internal.ScalpSites;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Describes how a peak is spread over the head. A discharge falls off smoothly from a focus. */
final class SpreadFeatures {
  static final String ACTIVE_SHARE = "active_share";

  /** A channel takes part from this rise on. The background's is about 1.5. */
  private static final float ACTIVE_RISE = 4;

  /** Sites farther forward than this see the eyes. The head's radius is 1. */
  private static final double EYE_Y = 0.55;

  private static final double NEIGHBOUR_DISTANCE = 0.72;

  private final Field field;
  private final FeatureVector out;
  private final @Nullable ScalpSite[] sites;
  private final float[] sorted;
  private final float bipolarShare;
  private int count;
  private float eyeShare;
  private float activeShare;
  private float bestOtherLikeness;

  SpreadFeatures(List<String> labels, Field field, FeatureVector out) {
    this.field = field;
    this.out = out;
    sites = new ScalpSite[labels.size()];
    int pairs = 0;
    List<String> names = ScalpSites.withoutCommonReference(labels);
    for (int c = 0; c < sites.length; c++) {
      List<ScalpSite> ends =
          Arrays.stream(ScalpSites.modern(names.get(c)).split("-", -1))
              .flatMap(name -> ScalpSite.named(name).stream())
              .toList();
      if (!ends.isEmpty()) {
        ScalpSite last = ends.get(ends.size() - 1);
        sites[c] =
            new ScalpSite(
                labels.get(c), (ends.get(0).x() + last.x()) / 2, (ends.get(0).y() + last.y()) / 2);
      }
      pairs += ends.size() > 1 ? 1 : 0;
    }
    bipolarShare = (float) pairs / sites.length;
    sorted = new float[sites.length];
  }

  /** The share of the last peak's power that lay near the eyes. */
  float eyeShare() {
    return eyeShare;
  }

  /** The share of the channels that took part. */
  float activeShare() {
    return activeShare;
  }

  /** Whether there were other channels, and none of them showed it. */
  boolean wasAlone() {
    return count > 1 && bestOtherLikeness < 0.7f;
  }

  void extract() {
    ranks("rise", field.rises);
    int active = 0;
    for (int i = 0; i < count; i++) {
      active += sorted[i] > ACTIVE_RISE ? 1 : 0;
    }
    activeShare = (float) active / Math.max(1, count);
    out.put(ACTIVE_SHARE, activeShare);
    out.put("channels", Math.min(count, 16));
    out.put("bipolar", bipolarShare);
    ranks("unrest", field.unrest);
    ranks("likeness", field.likeness);
    bestOtherLikeness = ranked(1);
    ranks("wave_likeness", field.waveLikeness);
    eyeShare = spread(0, field.gains, field.likeness);
    spread(1, field.waveGains, field.waveLikeness);
    float mismatch = 0;
    float total = 0;
    for (int c = 0; c < sites.length; c++) {
      mismatch += Math.abs(field.gains[c] - field.waveGains[c]);
      total += Math.abs(field.gains[c]);
    }
    out.put("wave_mismatch", mismatch / total);
  }

  /** The sizes of the three largest values, of the middle one and of the least. */
  private void ranks(String name, float[] values) {
    sort(values);
    out.put(name, 1, ranked(0));
    out.put(name, 2, ranked(1));
    out.put(name, 3, ranked(2));
    out.put(name, 50, ranked(count / 2));
    out.put(name, 100, ranked(count - 1));
  }

  private void sort(float[] values) {
    count = 0;
    for (int c = 0; c < values.length; c++) {
      if (field.sound[c]) {
        sorted[count++] = Math.abs(values[c]);
      }
    }
    Arrays.sort(sorted, 0, count);
  }

  private float ranked(int rank) {
    return rank >= 0 && rank < count ? sorted[count - 1 - rank] : 0;
  }

  /** Puts where the sharp part (0) or the whole wave (1) lies, and returns the eyes' share. */
  private float spread(int part, float[] gains, float[] likeness) {
    int focus = 0;
    float sum = 0;
    float sizes = 0;
    for (int c = 0; c < gains.length; c++) {
      focus = Math.abs(gains[c]) > Math.abs(gains[focus]) ? c : focus;
      sum += gains[c];
      sizes += Math.abs(gains[c]);
    }
    sort(gains);
    out.put("largest_gain", part, ranked(0));
    out.put("second_gain", part, ranked(1) / ranked(0));
    out.put("third_gain", part, ranked(2) / ranked(0));
    out.put("middle_gain", part, ranked(count / 2) / ranked(0));
    out.put("mean_gain", part, sizes / count / ranked(0));
    out.put("same_sign", part, Math.abs(sum) / sizes);
    // What comes through the reference is the same on every channel.
    out.put(
        "unevenness",
        part,
        (ranked(count / 4) - ranked(count - 1 - count / 4)) / ranked(count / 2));
    out.put("least_gain", part, ranked(count - 1) / ranked(0));
    ScalpSite at = sites[focus];
    around(part, at == null ? new ScalpSite("", 0, 0) : at, focus, gains, likeness);
    return place(part, gains);
  }

  private void around(int part, ScalpSite at, int focus, float[] gains, float[] likeness) {
    float near = 0;
    float nearest = 0;
    float nearLikeness = 0;
    float far = 0;
    float opposed = 0;
    float mirrored = 0;
    int nearCount = 0;
    for (int c = 0; c < sites.length; c++) {
      ScalpSite site = sites[c];
      if (site == null || c == focus || !field.sound[c]) {
        continue;
      }
      float share = gains[c] / gains[focus];
      opposed = Math.min(opposed, share);
      if (distance(site, at.x(), at.y()) < NEIGHBOUR_DISTANCE) {
        nearCount++;
        near += Math.abs(share);
        nearest = Math.max(nearest, Math.abs(share));
        nearLikeness = Math.max(nearLikeness, Math.abs(likeness[c]));
      } else {
        far = Math.max(far, Math.abs(share));
      }
      mirrored = distance(site, -at.x(), at.y()) < 0.05 ? share : mirrored;
    }
    out.put("focus_side", part, (float) Math.abs(at.x()));
    out.put("focus_front", part, (float) at.y());
    out.put("neighbours_mean", part, nearCount == 0 ? -1 : near / nearCount);
    out.put("neighbours_largest", part, nearCount == 0 ? -1 : nearest);
    out.put("neighbours_likeness", part, nearCount == 0 ? -1 : nearLikeness);
    out.put("far_largest", part, far);
    out.put("opposed", part, opposed);
    out.put("mirrored", part, mirrored);
  }

  private float place(int part, float[] gains) {
    double power = 0;
    double x = 0;
    double y = 0;
    double squares = 0;
    double eyes = 0;
    for (int c = 0; c < sites.length; c++) {
      ScalpSite site = sites[c];
      if (site != null) {
        double own = gains[c] * gains[c];
        power += own;
        x += own * site.x();
        y += own * site.y();
        squares += own * (site.x() * site.x() + site.y() * site.y());
        eyes += site.y() > EYE_Y ? own : 0;
      }
    }
    out.put("centre_side", part, (float) Math.abs(x / power));
    out.put("centre_front", part, (float) (y / power));
    out.put("extent", part, (float) (squares / power - (x * x + y * y) / (power * power)));
    out.put("eye_share", part, (float) (eyes / power));
    return (float) (eyes / power);
  }

  private static double distance(ScalpSite site, double x, double y) {
    return Math.sqrt((site.x() - x) * (site.x() - x) + (site.y() - y) * (site.y() - y));
  }
}
