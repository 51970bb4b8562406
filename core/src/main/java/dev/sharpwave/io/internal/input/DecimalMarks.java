package dev.sharpwave.io.internal.input;

import dev.sharpwave.text.internal.Numerals;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Tells what a cell such as 2,000 means in a table that people edit, from its other cells.
 *
 * <p>Such a cell has decimals unless other rows have a decimal point. If they do, it is 2000 where
 * one of them is like 1,234.5, and otherwise the table is refused.
 */
final class DecimalMarks {
  private final Set<Numerals> used = new HashSet<>();
  private final Set<Numerals> usedWithGroups = new HashSet<>();

  void see(String cell) {
    if (Numerals.isNumber(cell) && !fitsBoth(cell)) {
      Numerals style = Numerals.of(List.of(cell));
      used.add(style);
      if (cell.indexOf(other(style).decimalMark()) >= 0) {
        usedWithGroups.add(style);
      }
    }
  }

  /** Empty if the table leaves it in doubt. */
  Optional<Numerals> styleOf(String cell) {
    Numerals own = Numerals.of(List.of(cell));
    Numerals other = other(own);
    if (!fitsBoth(cell) || own.parse(cell) == other.parse(cell) || !used.contains(other)) {
      return Optional.of(own);
    }
    return usedWithGroups.contains(other) && !used.contains(own)
        ? Optional.of(other)
        : Optional.empty();
  }

  private static boolean fitsBoth(String cell) {
    return !Double.isNaN(Numerals.POINT.parse(cell)) && !Double.isNaN(Numerals.COMMA.parse(cell));
  }

  private static Numerals other(Numerals style) {
    return style.equals(Numerals.POINT) ? Numerals.COMMA : Numerals.POINT;
  }
}
