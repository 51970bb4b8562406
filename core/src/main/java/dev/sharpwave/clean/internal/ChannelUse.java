package dev.sharpwave.clean.internal;

import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.ScalpSites;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a channel is to artifact removal, by its label. */
enum ChannelUse {
  EEG,
  /** EEG from the forehead, where a blink is largest. */
  FRONTAL,
  EOG,
  ECG,
  OTHER;

  private static final Pattern EYE = Pattern.compile("EOG|\\b[LR]OC\\b");
  private static final Pattern HEART = Pattern.compile("E[CK]G");
  private static final Pattern POLE = Pattern.compile("FP[12Z](-.*)?");
  private static final Pattern DEPTH_POLE = Pattern.compile("FP[3-9](-.*)?");
  private static final Pattern BEHIND_POLE = Pattern.compile("(AF[1-8Z]|F[3478Z])(-.*)?");

  static List<ChannelUse> of(List<String> labels, Set<String> ignored) {
    List<String> eeg =
        labels.stream()
            .filter(label -> !ignored.contains(label) && ChannelLabels.isEeg(label))
            .toList();
    // A third contact shows that FP names a depth electrode.
    boolean hasPole = anyIs(POLE, eeg) && !anyIs(DEPTH_POLE, eeg);
    boolean scalp = ScalpSites.areMostlySites(eeg);
    return labels.stream()
        .map(
            label -> {
              if (ignored.contains(label)) {
                return OTHER;
              } else if (!ChannelLabels.isEeg(label)) {
                String upper = label.toUpperCase(Locale.ROOT);
                return EYE.matcher(upper).find() ? EOG : HEART.matcher(upper).find() ? ECG : OTHER;
              }
              return (hasPole ? is(POLE, label) : scalp && is(BEHIND_POLE, label)) ? FRONTAL : EEG;
            })
        .toList();
  }

  boolean isEeg() {
    return this == EEG || this == FRONTAL;
  }

  /** Whether a component can be judged against such a channel. */
  boolean isReference() {
    return this == FRONTAL || this == EOG || this == ECG;
  }

  private static boolean anyIs(Pattern site, List<String> labels) {
    return labels.stream().anyMatch(label -> is(site, label));
  }

  private static boolean is(Pattern site, String label) {
    return site.matcher(ScalpSites.modern(label)).matches();
  }
}
