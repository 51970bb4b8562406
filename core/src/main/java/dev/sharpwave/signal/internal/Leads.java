package dev.sharpwave.signal.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Sorts channels into scalp sites and the numbered contacts of depth, strip and grid electrodes,
 * one row of labels at a time.
 */
public final class Leads {
  // A hyphen after a digit marks a channel that is bipolar already, like HL1-HL2.
  private static final Pattern CONTACT =
      Pattern.compile("(?!.*\\d ?-)(.*[^\\d _-])[ _-]?(\\d{1,4})");

  /**
   * Beside scalp sites these are ears, sphenoidal wires and spare inputs, and lie on no one
   * electrode.
   */
  private static final Pattern SCALP_EXTRA = Pattern.compile("A|M|T|SP|PG|ZY|CB|NP|I|O");

  private static final Pattern SPARE_INPUT =
      Pattern.compile("EEG|CH|CHAN|CHANNEL|E|X|POL|EXG|EXT|BIP|BP");
  private static final Pattern SURELY_SCALP = Pattern.compile("FP[12]|[A-Z]{1,2}Z");
  private static final Pattern LEFT_OR_RIGHT = Pattern.compile("[FCP][34]|F[78]");

  /** One contact, by its name without decoration and its place in the signal. */
  public record Contact(String name, int channel) {}

  /** Each lead's contacts by number, under its name in capitals, in the order of the recording. */
  public final Map<String, NavigableMap<Integer, Contact>> contacts = new LinkedHashMap<>();

  public Leads(List<String> labels) {
    List<String> names = ScalpSites.withoutCommonReference(labels);
    for (int channel = 0; channel < names.size(); channel++) {
      Matcher parts = CONTACT.matcher(names.get(channel));
      if (parts.matches()) {
        contacts
            .computeIfAbsent(parts.group(1).toUpperCase(Locale.ROOT), key -> new TreeMap<>())
            .putIfAbsent(
                Integer.parseInt(parts.group(2)), new Contact(names.get(channel), channel));
      }
    }
    Set<String> upper =
        names.stream().map(name -> name.toUpperCase(Locale.ROOT)).collect(Collectors.toSet());
    Set<String> sure =
        contacts.keySet().stream()
            .filter(lead -> isSurelyLead(lead, upper))
            .collect(Collectors.toSet());
    List<String> sites =
        upper.stream()
            .map(name -> name.split("-", -1)[0])
            .filter(name -> !sure.contains(name.replaceFirst("\\d+$", "")) && isSite(name))
            .toList();
    if (sites.stream()
        .anyMatch(
            name ->
                SURELY_SCALP.matcher(name).matches() || LEFT_OR_RIGHT.matcher(name).matches())) {
      contacts
          .keySet()
          .removeIf(lead -> belongsToScalp(lead, sure.contains(lead), sites.size() > 7));
    }
  }

  /**
   * No row of the 10-20 system has both a second and a third site, and the 10-10 system's have a
   * midline.
   */
  private boolean isSurelyLead(String lead, Set<String> names) {
    Set<Integer> numbers = numbersOf(lead);
    return numbers.containsAll(List.of(2, 3))
        && !(names.contains(lead + "Z")
            && numbers.stream().allMatch(number -> isSite(lead + number)));
  }

  private boolean belongsToScalp(String lead, boolean surelyLead, boolean wholeHead) {
    Set<Integer> numbers = numbersOf(lead);
    if (wholeHead
        && (SPARE_INPUT.matcher(lead).matches()
            || (lead.equals("T") && Collections.max(numbers) <= 6))) {
      return true;
    }
    return !surelyLead
        && (SCALP_EXTRA.matcher(lead).matches()
            || numbers.stream().allMatch(number -> isSite(lead + number)));
  }

  private Set<Integer> numbersOf(String lead) {
    return Objects.requireNonNull(contacts.get(lead)).keySet();
  }

  private static boolean isSite(String name) {
    return ScalpSite.named(ScalpSites.modern(name)).isPresent();
  }
}
