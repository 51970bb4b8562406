package dev.sharpwave.detect.internal.control;

import dev.sharpwave.model.Model;
import dev.sharpwave.signal.Montage;
import java.util.List;

/**
 * The settings that can change while a search runs.
 *
 * @param pairs if there are any, they take the place of the montage
 */
public record Choices(Montage montage, List<String> pairs, Model model, double sensitivity) {
  public Choices {
    checkSensitivity(sensitivity);
  }

  public static double checkSensitivity(double sensitivity) {
    if (!(sensitivity >= 0 && sensitivity <= 1)) {
      throw new IllegalArgumentException(
          "the sensitivity is " + sensitivity + "; it must be 0 to 1");
    }
    return sensitivity;
  }

  public static List<String> checkPairs(List<String> pairs) {
    if (pairs.isEmpty()) {
      throw new IllegalArgumentException("a montage needs at least one pair");
    }
    return List.copyOf(pairs);
  }

  boolean hasMontageOf(Choices other) {
    return montage == other.montage && pairs.equals(other.pairs);
  }
}
