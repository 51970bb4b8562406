package dev.sharpwave.signal.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The channels of a bipolar montage, each one recorded channel less another. */
record Pairs(List<String> recorded, List<Pair> pairs, List<String> warnings) {
  /** Stands for the second channel of a pair that was recorded as a pair. */
  static final int NONE = -1;

  record Pair(String label, int plus, int minus) {}

  List<String> unused() {
    Set<Integer> used =
        pairs.stream()
            .flatMap(pair -> Stream.of(pair.plus(), pair.minus()))
            .collect(Collectors.toSet());
    return IntStream.range(0, recorded.size())
        .filter(c -> !used.contains(c))
        .mapToObj(recorded::get)
        .toList();
  }
}
