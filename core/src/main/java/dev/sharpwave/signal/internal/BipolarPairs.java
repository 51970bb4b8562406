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

/** The neighbouring contacts of depth and strip electrodes, found from their labels. */
final class BipolarPairs {

  // A hyphen after a digit marks a channel that is bipolar already, like HL1-HL2.
  private static final Pattern CONTACT =
      Pattern.compile("(?!.*\\d ?-)(.*[^\\d _-])[ _-]?(\\d{1,4})");
  private static final Set<String> SCALP_MIDLINE = Set.of("FZ", "CZ", "PZ");
  private static final Set<String> SCALP_ROWS = Set.of("FP", "F", "C", "T", "P", "O", "A");

  private record Contact(String name, int channel) {}

  private BipolarPairs() {}

  /** Pairs contacts: electrodes in the order of the recording, and each from its lowest number. */
  static Pairs of(List<String> recorded) {
    Map<String, NavigableMap<Integer, Contact>> electrodes = new LinkedHashMap<>();
    boolean hasScalpChannels = false;
    for (int channel = 0; channel < recorded.size(); channel++) {
      String name = ChannelLabels.bare(recorded.get(channel));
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
    List<Pairs.Pair> pairs = new ArrayList<>();
    for (var contacts : electrodes.values()) {
      contacts.forEach(
          (number, contact) -> {
            Contact next = contacts.get(number + 1);
            if (next != null) {
              pairs.add(
                  new Pairs.Pair(
                      contact.name() + "-" + next.name(), contact.channel(), next.channel()));
            }
          });
    }
    if (pairs.isEmpty()) {
      throw new IllegalArgumentException(
          "a bipolar montage needs neighbouring contacts of one depth or strip electrode, labelled"
              + " like HL1 and HL2, and there are none among "
              + ChannelLabels.some(recorded));
    }
    return new Pairs(recorded, pairs);
  }
}
