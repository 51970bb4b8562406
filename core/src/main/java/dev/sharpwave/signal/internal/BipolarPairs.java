package dev.sharpwave.signal.internal;

import dev.sharpwave.text.internal.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** Pairs scalp sites from front to back, and each contact of a lead with the next. */
final class BipolarPairs {
  /** No depth electrode or strip has more contacts than this. */
  private static final int MOST_IN_A_LINE = 18;

  private static final int FEWEST_IN_A_GRID = 12;

  private BipolarPairs() {}

  /**
   * The scalp's pairs, and then the leads in the order of the recording, each from its lowest
   * number.
   *
   * @param grids the contacts in a row, by the name of each lead that is a grid
   */
  static Pairs of(List<String> recorded, Map<String, Integer> grids) {
    Map<String, NavigableMap<Integer, Leads.Contact>> leads = new Leads(recorded).contacts;
    List<String> others = new ArrayList<>(recorded);
    leads
        .values()
        .forEach(lead -> lead.values().forEach(contact -> others.set(contact.channel(), "")));
    List<Pairs.Pair> pairs = new ArrayList<>(LongitudinalPairs.find(others));
    List<String> warnings = new ArrayList<>();
    Map<String, Integer> rowLengths = new HashMap<>();
    var names = new ChannelNames(List.copyOf(leads.keySet()));
    grids.forEach(
        (name, length) -> {
          names.matching(name).forEach(lead -> rowLengths.put(lead, length));
          if (names.matching(name).isEmpty()) {
            warnings.add("there is no lead " + Text.quote(name) + " to take as a grid");
          }
        });
    leads.forEach(
        (lead, contacts) -> {
          int last = contacts.lastKey();
          if (!rowLengths.containsKey(lead)
              && contacts.size() >= FEWEST_IN_A_GRID
              && (last > MOST_IN_A_LINE || lead.matches("[LR]?G|.*GR.*"))) {
            warnings.add(
                "lead %s has %s contacts and looks like a grid, but its shape is unknown, so some pairs may cross from one row to the next; give it, as in --grid %s=8"
                    .formatted(lead, contacts.size(), lead));
          }
          int first = contacts.firstKey() == 0 ? 0 : 1;
          contacts.forEach(
              (number, contact) -> {
                Leads.Contact next = contacts.get(number + 1);
                if (next != null
                    && (number + 1 - first) % rowLengths.getOrDefault(lead, Integer.MAX_VALUE)
                        != 0) {
                  pairs.add(
                      new Pairs.Pair(
                          contact.name() + "-" + next.name(), contact.channel(), next.channel()));
                }
              });
        });
    if (pairs.isEmpty()) {
      throw new IllegalArgumentException(
          "a bipolar montage needs neighbouring contacts of one depth or strip electrode, labelled like HL1 and HL2, or neighbouring scalp sites, and there are none among "
              + ChannelLabels.some(recorded));
    }
    return new Pairs(recorded, pairs, warnings);
  }
}
