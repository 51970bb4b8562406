package dev.sharpwave.io.internal.marks;

import dev.sharpwave.detect.EventKind;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the text of a mark's type means.
 *
 * @param subtype empty for none
 * @param channel what follows the type in a text such as ripple_HL1-2, or else empty
 */
public record MarkType(EventKind kind, Edge edge, String subtype, String channel) {
  /** Whether a row is a whole event, or one end of a seizure. */
  public enum Edge {
    WHOLE,
    ONSET,
    OFFSET
  }

  private static final String SEIZURE_WORD =
      "(?:(?:eeg|electrographic|electroclinical|clinical|subclinical|focal|generali[sz]ed|epileptic) )*(?:seizures?|seiz|szr?|ictal|ictus|(?:fn|gn|sp|cp|ab|tn|cn|tc|at|my)sz)(?: ?\\d+)?";
  private static final String EDGE_WORD =
      "(?:onset|on|starts?|begins?|beginning|(offset|off|ends?|stops?))";
  private static final Pattern SEIZURE =
      Pattern.compile(SEIZURE_WORD + "|sz (?:foc|gen|uo|um)\\b.*");
  private static final Pattern SEIZURE_EDGE =
      Pattern.compile(
          SEIZURE_WORD
              + " ?"
              + EDGE_WORD
              + "(?: ?\\d+)?|"
              + EDGE_WORD
              + " (?:of )?"
              + SEIZURE_WORD);
  private static final Pattern SPIKE =
      Pattern.compile("(?:poly)?spikes?(?: (?:and )?(?:slow )?waves?)?|sharp waves?|ieds?|spsw");
  private static final Pattern WITH_CHANNEL =
      Pattern.compile("(?i)(spike|hfo|fast[ _]?ripple|ripple|frandr|fr)[_ :@]+(.*\\d.*)");
  private static final Pattern WITH_SUBTYPE = Pattern.compile("hfo/([a-z_+]+)");

  /** Empty if it is no usual name of an event. */
  public static Optional<MarkType> of(String text) {
    String type = text.strip();
    Matcher subtype = WITH_SUBTYPE.matcher(type);
    Matcher channel = WITH_CHANNEL.matcher(type);
    if (subtype.matches()) {
      return Optional.of(new MarkType(EventKind.HFO, Edge.WHOLE, subtype.group(1), ""));
    }
    // BrainVision puts the marker's class before a slash.
    return named(type, "")
        .or(() -> named(type.substring(type.indexOf('/') + 1), ""))
        .or(() -> channel.matches() ? named(channel.group(1), channel.group(2)) : Optional.empty());
  }

  private static Optional<MarkType> named(String type, String channel) {
    String words =
        type.length() > 200
            ? ""
            : type.toLowerCase(Locale.ROOT).replaceAll("[\\p{Z}\\s_.:#()-]+", " ").strip();
    Matcher edge = SEIZURE_EDGE.matcher(words);
    if (edge.matches()) {
      boolean ends = edge.group(1) != null || edge.group(2) != null;
      return Optional.of(
          new MarkType(EventKind.SEIZURE, ends ? Edge.OFFSET : Edge.ONSET, "", channel));
    }
    String band =
        switch (words) {
          case "ripple", "ripples" -> "ripple";
          case "fast ripple", "fast ripples", "fastripple", "fr" -> "fast_ripple";
          case "frandr" -> "ripple+fast_ripple";
          default -> "";
        };
    return Stream.of(EventKind.values())
        .filter(
            kind ->
                words.equals(kind.label())
                    || switch (kind) {
                      case SEIZURE -> SEIZURE.matcher(words).matches();
                      case SPIKE -> SPIKE.matcher(words).matches();
                      case HFO -> !band.isEmpty() || words.equals("hfos");
                      case PERIODIC -> false;
                    })
        .findFirst()
        .map(kind -> new MarkType(kind, Edge.WHOLE, band, channel));
  }
}
