package dev.sharpwave.signal.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The neighbouring contacts of depth and strip electrodes, found from their labels. */
final class BipolarPairs {
  private static final Pattern DECORATION =
      Pattern.compile(
          "^(?:S?EEG|IEEG|ECOG|POL)[ _]+(?=\\D)|[ _-]+(?:REF\\d?|AVG|CAR|LE|G2)$",
          Pattern.CASE_INSENSITIVE);
  // A hyphen after a digit marks a channel that is bipolar already, like HL1-HL2.
  private static final Pattern CONTACT =
      Pattern.compile("(?!.*\\d ?-)(.*[^\\d _-])[ _-]?(\\d{1,4})");
  private static final Set<String> SCALP_MIDLINE = Set.of("FZ", "CZ", "PZ");
  private static final Set<String> SCALP_ROWS = Set.of("FP", "F", "C", "T", "P", "O", "A");

  private record Contact(String name, int channel) {}

  private record Pair(Contact plus, Contact minus) {}

  private final List<String> recorded;
  private final List<Pair> pairs;

  private BipolarPairs(List<String> recorded, List<Pair> pairs) {
    this.recorded = recorded;
    this.pairs = pairs;
  }

  /** Pairs contacts: electrodes in the order of the recording, and each from its lowest number. */
  static BipolarPairs of(List<String> recorded) {
    Map<String, NavigableMap<Integer, Contact>> electrodes = new LinkedHashMap<>();
    boolean hasScalpChannels = false;
    for (int channel = 0; channel < recorded.size(); channel++) {
      String name = DECORATION.matcher(recorded.get(channel).strip()).replaceAll("");
      hasScalpChannels |= SCALP_MIDLINE.contains(name.toUpperCase(Locale.ROOT));
      var parts = CONTACT.matcher(name);
      if (parts.matches()) {
        electrodes
            .computeIfAbsent(parts.group(1).toUpperCase(Locale.ROOT), key -> new TreeMap<>())
            .putIfAbsent(Integer.parseInt(parts.group(2)), new Contact(name, channel));
      }
    }
    if (hasScalpChannels) {
      // F3 and F4 lie on opposite sides of the head. A depth electrode F would have F1 to F3.
      electrodes
          .entrySet()
          .removeIf(
              e ->
                  SCALP_ROWS.contains(e.getKey())
                      && !e.getValue().keySet().containsAll(List.of(1, 2, 3)));
    }
    List<Pair> pairs = new ArrayList<>();
    for (var contacts : electrodes.values()) {
      contacts.forEach(
          (number, contact) -> {
            Contact next = contacts.get(number + 1);
            if (next != null) {
              pairs.add(new Pair(contact, next));
            }
          });
    }
    if (pairs.isEmpty()) {
      throw new IllegalArgumentException(
          "a bipolar montage needs neighbouring contacts of one depth or strip electrode, labelled"
              + " like HL1 and HL2, and there are none among "
              + String.join(", ", recorded.subList(0, Math.min(8, recorded.size())))
              + (recorded.size() > 8 ? ", ..." : ""));
    }
    return new BipolarPairs(recorded, pairs);
  }

  List<String> labels() {
    return pairs.stream().map(pair -> pair.plus().name() + "-" + pair.minus().name()).toList();
  }

  int[] plus() {
    return pairs.stream().mapToInt(pair -> pair.plus().channel()).toArray();
  }

  int[] minus() {
    return pairs.stream().mapToInt(pair -> pair.minus().channel()).toArray();
  }

  List<String> unused() {
    boolean[] used = new boolean[recorded.size()];
    for (Pair pair : pairs) {
      used[pair.plus().channel()] = true;
      used[pair.minus().channel()] = true;
    }
    return IntStream.range(0, used.length).filter(c -> !used[c]).mapToObj(recorded::get).toList();
  }
}
