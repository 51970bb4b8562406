package dev.sharpwave.signal.internal;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads channels' labels. In doubt a channel is EEG, and so is searched. */
public final class ChannelLabels {
  private static final Pattern SEPARATORS = Pattern.compile("[^A-Z0-9']+");

  /** Words that name no electrode, with or without a number. */
  private static final Pattern NEVER_EEG =
      Pattern.compile(
          "([A-Z]?(ECG|EKG|EOG|EMG)[A-Z]?|D?TRIG(GER)?S?|STATUS|STIM|MARKERS?|MKR|EVENTS?|RESP"
              + "|RESPIRATION|SPO2|SAO2|OSAT|ETCO2|PLETH|PULSE|PPG|PHOTIC|CHIN|SNORE|AIRFLOW|THORAX"
              + "|ABDOMEN|ACCEL|GYRO|GSR|ERGO|AUX|BATTERY|COUNTER|TIMESTAMPS?|ANNOTATIONS?)\\d*"
              + "|STI\\d{3}|DC0\\d|(GYRO|ACC|ACCEL|ACCELEROMETER|MAG|MOT|MOTION)[XYZ]|CQ|INTERPOLATED|IBI|BURSTS|SUPPR|CHEST|THOR|THORACIC|ABDOMINAL|CANNULA|THERM|THERMISTOR|NASAL|PTAF|CPAP|CFLOW|PRESSURE|POSITION|SNORING|EFFORT|RESPRATE|PULSERATE|HEARTRATE|[LR]?LEGS?[LR]?\\d*|TIB[LR]?|TIBIAL|IMPEDANCE|TEMPERATURE|ACCELEROMETER|GYROSCOPE|ANALOG\\d*|DIGITAL\\d*|MISC\\d*|EDA|TTL\\d*|ETCO2|CO2WAVE|EYES?");

  /** With a contact's number these are electrodes: HR1 lies in the right hippocampus. */
  private static final Pattern NOT_EEG_AT_START =
      Pattern.compile(
          "(POL |EEG )?(HR|PR|MK|TEMP|LOC|ROC|STI|DIG|SYNC|FLOW|LAT|RAT|ABD|ABDO|POS|BODY|LIGHT|SOUND|MIC|ACC|LEAK|RR|SUM|BP)(?![A-Z0-9']| ?[_-]? ?\\d).*"
              + "|STI \\d{3}|(POL |EEG )?E[12] ?[-:] ?([MA][12]|FPZ)"
              // The types that EDF+ puts before a label.
              + "|(ERG|MEG|MCG|EP|TEMP|LIGHT|SOUND|SOUNDMIC) \\D.*");

  private static final Pattern DECORATION =
      Pattern.compile(
          "^(?:S?EEG|IEEG|ECOG|POL)[ _]+(?=\\D)|[ _-]{1,4}(?:REF\\d?|AVG|AV|CAR|LE|(?<![Gg]\\d{1,3}[ _-])G2)$|\\.{1,4}$",
          Pattern.CASE_INSENSITIVE);
  private static final int MOST_LISTED = 12;

  private ChannelLabels() {}

  /** A label without what amplifiers add to the electrode's name: Fp1 for "EEG Fp1-Ref". */
  public static String bare(String label) {
    return DECORATION.matcher(label.strip()).replaceAll("");
  }

  /** The first few of some labels, for a message. */
  public static String some(List<String> labels) {
    int more = labels.size() - MOST_LISTED;
    return more <= 0
        ? String.join(", ", labels)
        : String.join(", ", labels.subList(0, MOST_LISTED)) + " and " + more + " more";
  }

  /** Whether a channel of this label may be EEG. */
  public static boolean isEeg(String label) {
    String upper = label.strip().toUpperCase(Locale.ROOT);
    return !NOT_EEG_AT_START.matcher(upper).matches()
        && SEPARATORS.splitAsStream(upper).noneMatch(word -> NEVER_EEG.matcher(word).matches());
  }
}
