package dev.sharpwave.io.internal.bids;

import dev.sharpwave.io.internal.input.Limits;
import dev.sharpwave.io.internal.input.NamedTable;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Leads;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;

/** Works out which leads are grids, and how long their rows are, from a BIDS electrodes.tsv. */
public final class BidsElectrodes {
  static final String SUFFIX = "electrodes.tsv";
  private static final Pattern DIMENSION =
      Pattern.compile("\\[?\\s*(\\d{1,3})\\s*[xX]\\s*(\\d{1,3})\\s*]?");

  /** From the end of a row to the start of the next is at least this many usual steps. */
  private static final double ROW_BREAK_STEPS = 1.8;

  private BidsElectrodes() {}

  /**
   * The contacts in a row, by lead. The places of the contacts decide, and failing those the stated
   * dimension.
   */
  public static Map<String, Integer> gridsBeside(Path recording, ReadContext context)
      throws IOException {
    Optional<Path> table = BidsChannels.find(recording, SUFFIX);
    if (table.isEmpty()) {
      return Map.of();
    }
    List<String> names = new ArrayList<>();
    List<double[]> places = new ArrayList<>();
    List<String> dimensions = new ArrayList<>();
    NamedTable rows = new NamedTable(context.open(table.get()), List.of("name"));
    while (names.size() < SignalSpec.MAX_CHANNELS && rows.next()) {
      names.add(rows.text("name").length() > Limits.LABEL_CHARS ? "" : rows.text("name"));
      places.add(
          Stream.of("x", "y", "z")
              .map(rows::text)
              .mapToDouble(text -> text.isEmpty() ? 0 : Text.number(text))
              .toArray());
      dimensions.add(rows.text("dimension"));
    }
    Map<String, Integer> grids = new LinkedHashMap<>();
    new Leads(names)
        .contacts.forEach(
            (lead, contacts) -> {
              int length = rowLength(contacts, places);
              Matcher stated =
                  DIMENSION.matcher(dimensions.get(contacts.firstEntry().getValue().channel()));
              if (length == 0 && stated.matches()) {
                int one = Integer.parseInt(stated.group(1));
                int other = Integer.parseInt(stated.group(2));
                length = Math.max(one, other);
                if (one != other && Math.min(one, other) > 1) {
                  context.warn(
                      "the grid %s is taken to be numbered along its longer side, of %s contacts"
                          .formatted(lead, length));
                }
              }
              if (length > 1) {
                grids.put(lead, length);
              }
            });
    return grids;
  }

  /** 0 unless the long steps come after every so many contacts. */
  private static int rowLength(
      NavigableMap<Integer, Leads.Contact> contacts, List<double[]> places) {
    NavigableMap<Integer, Double> steps = new TreeMap<>();
    contacts.forEach(
        (number, contact) -> {
          Leads.Contact next = contacts.get(number + 1);
          if (next != null) {
            steps.put(
                number,
                MathArrays.distance(places.get(contact.channel()), places.get(next.channel())));
          }
        });
    double usual =
        new Median().evaluate(steps.values().stream().mapToDouble(step -> step).toArray());
    int length =
        steps.keySet().stream()
            .filter(number -> steps.getOrDefault(number, 0.0) > ROW_BREAK_STEPS * usual)
            .findFirst()
            .orElse(0);
    boolean regular =
        length > 2
            && usual > 0
            && steps.entrySet().stream()
                .allMatch(
                    step ->
                        (step.getValue() > ROW_BREAK_STEPS * usual)
                            == (step.getKey() % length == 0));
    return regular ? length : 0;
  }
}
