package dev.sharpwave.signal.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The longitudinal bipolar scalp montage, or as much of it as was recorded. */
final class LongitudinalPairs {
  private static final List<List<String>> CHAINS =
      Stream.of(
              "Fp1 F7 T7 P7 O1",
              "Fp2 F8 T8 P8 O2",
              "Fp1 F3 C3 P3 O1",
              "Fp2 F4 C4 P4 O2",
              "Fz Cz Pz")
          .map(chain -> List.of(chain.split(" ", -1)))
          .toList();

  private LongitudinalPairs() {}

  static Pairs of(List<String> recorded) {
    List<Pairs.Pair> pairs = find(recorded);
    if (pairs.isEmpty()) {
      throw new IllegalArgumentException(
          "the longitudinal montage needs neighbouring 10-20 sites such as Fp1 and F7, and there are none among "
              + ChannelLabels.some(recorded));
    }
    return new Pairs(recorded, pairs, List.of());
  }

  /** As many of the pairs as can be had, which may be none. */
  static List<Pairs.Pair> find(List<String> recorded) {
    // CHB-MIT has one pair twice, and some programs then number both.
    List<String> sites =
        recorded.stream()
            .map(label -> ScalpSites.modern(label).replaceFirst("(?<=-\\w{2,3})-0$", ""))
            .toList();
    List<Pairs.Pair> pairs = new ArrayList<>();
    for (List<String> chain : CHAINS) {
      for (int i = 1; i < chain.size(); i++) {
        pair(recorded, sites, chain.get(i - 1), chain.get(i)).ifPresent(pairs::add);
      }
    }
    return pairs;
  }

  private static Optional<Pairs.Pair> pair(
      List<String> recorded, List<String> sites, String front, String back) {
    String site = front.toUpperCase(Locale.ROOT);
    for (int plus = 0; plus < sites.size(); plus++) {
      // Any reference cancels, if both sites share it.
      String reference = sites.get(plus).replaceFirst("^[^-]*", "");
      int minus =
          sites.get(plus).equals(site + reference)
              ? sites.indexOf(back.toUpperCase(Locale.ROOT) + reference)
              : -1;
      if (minus >= 0) {
        return Optional.of(
            new Pairs.Pair(
                name(front, recorded.get(plus)) + "-" + name(back, recorded.get(minus)),
                plus,
                minus));
      }
    }
    int ready = sites.indexOf((front + "-" + back).toUpperCase(Locale.ROOT));
    return ready < 0
        ? Optional.empty()
        : Optional.of(new Pairs.Pair(recorded.get(ready), ready, Pairs.NONE));
  }

  /** Keeps T3 for those who recorded T3. */
  private static String name(String site, String label) {
    String written = ChannelLabels.bare(label).split("-", -1)[0].strip().toUpperCase(Locale.ROOT);
    return written.equalsIgnoreCase(site) ? site : written;
  }
}
