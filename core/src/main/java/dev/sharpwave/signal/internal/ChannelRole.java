package dev.sharpwave.signal.internal;

import dev.sharpwave.signal.SignalSpec;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a channel measures, and how that is known. In doubt it is EEG, and so is searched.
 *
 * @param name {@code eeg}, {@code eog}, {@code ecg}, {@code emg}, {@code trigger}, {@code other},
 *     or for EEG that its file marks as unusable {@code bad}
 */
public record ChannelRole(String name, String reason) {
  public static final String EEG = "eeg";

  private static final Pattern EEG_TYPE = Pattern.compile("[ISD]?EEG|ECOG|DBS|LFP");

  /** These say nothing, as an amplifier's ExG inputs may carry anything. */
  private static final Set<String> NO_TYPE =
      Set.of("", "N/A", "NA", "NONE", "UNKNOWN", "EXG", "DATA", "SIGNAL");

  private static final Pattern EYE = Pattern.compile(".*(EOG|EYE|\\b[LR]OC\\b|\\bE[12]\\b).*");
  private static final Pattern HEART = Pattern.compile(".*E[CK]G.*");
  private static final Pattern MUSCLE = Pattern.compile(".*(EMG|CHIN|LEG|TIB|\\b[LR]AT\\b).*");
  private static final Pattern TRIGGER = Pattern.compile(".*(TRIG|STI|STATUS|MARKER|MKR|EVENT).*");

  /** Many programs call every channel EEG. That does not outweigh a name like these. */
  private static final Pattern SURELY_NOT_EEG =
      Pattern.compile(".*\\b([A-Z]?(ECG|EKG|EOG|EMG)|TRIG|STATUS).*");

  public boolean isEeg() {
    return name.equals(EEG);
  }

  /** By the declared type first, and then by the name. */
  public static List<ChannelRole> of(SignalSpec signal) {
    List<String> types =
        signal.types().stream().map(type -> type.strip().toUpperCase(Locale.ROOT)).toList();
    boolean allAlike = types.stream().distinct().count() == 1;
    Set<String> names =
        signal.labels().stream().map(ScalpSites::modern).collect(Collectors.toSet());
    // Beside a few scalp sites E1 and E2 are a sleep study's eyes, but beside an E3 they are
    // contacts.
    // DC inputs are numbered like contacts, but a lead of that name would have more than four.
    boolean dcInputs =
        names.stream().noneMatch(name -> name.matches("DC[5-9]")) || names.contains("DC01");
    boolean eyes =
        ScalpSites.areMostlySites(signal.labels().stream().filter(ChannelLabels::isEeg).toList())
            && names.stream().noneMatch(name -> name.matches("E3(-.*)?"));
    return IntStream.range(0, types.size())
        .mapToObj(
            c -> {
              String label = signal.labels().get(c);
              String upper = label.toUpperCase(Locale.ROOT);
              String type = types.get(c);
              String declared = "its declared type is " + signal.types().get(c).strip();
              if (isOtherType(type)) {
                return new ChannelRole(kindOf(type), declared);
              } else if (!NO_TYPE.contains(type)
                  && !(allAlike
                      && (type.equals("EEG")
                          ? !ChannelLabels.isEeg(label)
                          : SURELY_NOT_EEG.matcher(upper).matches()))) {
                return new ChannelRole(EEG, declared);
              } else if (!ChannelLabels.isEeg(label)
                  || (dcInputs && ScalpSites.modern(label).matches("DC ?\\d+"))
                  || (eyes && ScalpSites.modern(label).matches("E[12](-.*)?"))) {
                return new ChannelRole(kindOf(upper), "its name is that of another kind of input");
              }
              return new ChannelRole(EEG, "nothing says that it is anything else");
            })
        .toList();
  }

  /** Whether a declared type says that a channel is not EEG. */
  public static boolean isOtherType(String type) {
    String upper = type.strip().toUpperCase(Locale.ROOT);
    return !NO_TYPE.contains(upper) && !EEG_TYPE.matcher(upper).matches();
  }

  /** The test by which a signal's channels are searched, unless a user chooses. */
  public static Predicate<String> eegOf(SignalSpec signal) {
    List<ChannelRole> roles = of(signal);
    return IntStream.range(0, roles.size())
            .filter(c -> roles.get(c).isEeg())
            .mapToObj(signal.labels()::get)
            .collect(Collectors.toSet())
        ::contains;
  }

  private static String kindOf(String words) {
    if (EYE.matcher(words).matches()) {
      return "eog";
    } else if (HEART.matcher(words).matches()) {
      return "ecg";
    }
    return MUSCLE.matcher(words).matches()
        ? "emg"
        : TRIGGER.matcher(words).matches() ? "trigger" : "other";
  }
}
