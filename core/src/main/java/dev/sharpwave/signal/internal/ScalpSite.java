package dev.sharpwave.signal.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** An electrode on a head seen from above: x to the right, y to the nose, and 1 at T8 and Fpz. */
public record ScalpSite(String label, double x, double y) {
  /** The 10-20 system, in an order whose every beginning is spread over the head. */
  private static final List<String> FIRST =
      List.of(
          "Fp1", "Cz", "O1", "Fp2", "O2", "T7", "T8", "Pz", "C3", "C4", "F3", "F4", "F7", "F8",
          "P3", "P4", "P7", "P8", "Fz", "Fpz", "Oz", "FC5", "FC6", "CP5", "CP6", "FC1", "FC2",
          "CP1", "CP2", "PO3", "PO4", "POz");

  private static final List<String> ROWS = List.of("PO", "P", "CP", "C", "FC", "F", "AF");
  private static final List<String> SIDES = List.of("PO", "P", "TP", "T", "FT", "F", "AF");
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private static final Map<String, ScalpSite> BY_NAME =
      tenTen().stream()
          .collect(Collectors.toMap(site -> site.label.toUpperCase(Locale.ROOT), site -> site));

  /** The site of a name in the 10-10 system, in any case of letters. */
  public static Optional<ScalpSite> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name.toUpperCase(Locale.ROOT)));
  }

  /** That many sites. When the 10-10 system has run out, they are numbered as on a dense net. */
  public static List<ScalpSite> first(int count) {
    List<ScalpSite> sites = tenTen();
    sites.sort(
        Comparator.comparingInt(
            site -> FIRST.contains(site.label) ? FIRST.indexOf(site.label) : FIRST.size()));
    int named = sites.size();
    for (int i = named; i < count; i++) {
      sites.add(onSpiral("E" + (i + 1), i - named, count - named));
    }
    return sites.subList(0, count);
  }

  /** One of {@code count} points that cover the head evenly. */
  public static ScalpSite onSpiral(String label, int index, int count) {
    double radius = 1.1 * Math.sqrt((index + 0.5) / count);
    double angle = GOLDEN_ANGLE * index;
    return new ScalpSite(label, radius * StrictMath.cos(angle), radius * StrictMath.sin(angle));
  }

  /** How much of a source at the given place arrives here, from 0 to 1. */
  public double pickup(double sourceX, double sourceY, double reach) {
    double distance = StrictMath.hypot(x - sourceX, y - sourceY) / reach;
    return StrictMath.pow(1 + distance * distance, -1.5);
  }

  private static List<ScalpSite> tenTen() {
    List<ScalpSite> sites = new ArrayList<>();
    for (int side = -1; side <= 1; side++) {
      String suffix = side < 0 ? "1" : side > 0 ? "2" : "z";
      double y = side == 0 ? 1 : 0.95;
      sites.add(new ScalpSite("Fp" + suffix, 0.31 * side, y));
      sites.add(new ScalpSite("O" + suffix, 0.31 * side, -y));
    }
    for (int number = 0; number <= 10; number++) {
      int stepsOut = (number + 1) / 2;
      double out = stepsOut / 4.0;
      for (int row = 0; row < ROWS.size(); row++) {
        double midlineY = (row - 3) / 4.0;
        double rimAngle = (row - 3) * Math.PI / 10;
        sites.add(
            new ScalpSite(
                (number >= 7 ? SIDES : ROWS).get(row) + (number == 0 ? "z" : number),
                (number % 2 == 1 ? -out : out) * StrictMath.cos(rimAngle),
                midlineY + out * (StrictMath.sin(rimAngle) - midlineY)));
      }
    }
    return sites;
  }
}
