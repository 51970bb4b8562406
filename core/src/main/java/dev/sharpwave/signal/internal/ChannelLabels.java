package dev.sharpwave.signal.internal;

import java.util.Locale;
import java.util.regex.Pattern;

/** Tells from a label that a channel is not EEG. In doubt a channel is EEG, and so is searched. */
public final class ChannelLabels {
  private static final Pattern SEPARATORS = Pattern.compile("[^A-Z0-9']+");

  /** Words that name no electrode, with or without a number. */
  private static final Pattern NEVER_EEG =
      Pattern.compile(
          "([A-Z]?(ECG|EKG|EOG|EMG)[A-Z]?|D?TRIG(GER)?S?|STATUS|STIM|MARKERS?|MKR|EVENTS?|RESP"
              + "|RESPIRATION|SPO2|SAO2|OSAT|ETCO2|PLETH|PULSE|PPG|PHOTIC|CHIN|SNORE|AIRFLOW|THORAX"
              + "|ABDOMEN|ACCEL|GYRO|GSR|ERGO|AUX|BATTERY|COUNTER|TIMESTAMPS?|ANNOTATIONS?)\\d*"
              + "|STI\\d{3}|DC0\\d");

  /** With a contact's number these are electrodes: HR1 lies in the right hippocampus. */
  private static final Pattern NOT_EEG_AT_START =
      Pattern.compile(
          "(POL |EEG )?(HR|PR|MK|TEMP|LOC|ROC|STI|DIG|SYNC|FLOW)(?![A-Z0-9']| ?[_-]? ?\\d).*"
              + "|STI \\d{3}");

  private ChannelLabels() {}

  /** Whether a channel of this label may be EEG. */
  public static boolean isEeg(String label) {
    String upper = label.strip().toUpperCase(Locale.ROOT);
    return !NOT_EEG_AT_START.matcher(upper).matches()
        && SEPARATORS.splitAsStream(upper).noneMatch(word -> NEVER_EEG.matcher(word).matches());
  }
}
