package dev.sharpwave.flink;

import java.util.Locale;
import org.apache.commons.cli.Option;

/** The options. Those that shape a table are in the order in which {@code detect} records them. */
enum Flag {
  FORMAT("F", "tsv, which is the only format of this job."),
  EVENTS("KIND", "Which events: spike, hfo, seizure. Default: every kind that the input allows."),
  MAINS("HZ", "The mains hum to remove: 50, 60, auto (default) or off."),
  PRESET("NAME", "default or paper."),
  MODEL("FILE", "A model file (.swm) to use instead of the built-in one. It is sent with the job."),
  SENSITIVITY("S", "From 0, only the surest events, to 1. Default: 0.5."),
  HOP("SECONDS", "How far the paper preset's window slides at a time. Default: one sample."),
  CLEAN("SECONDS", "Remove blinks and heartbeat by ICA, calibrated on the first 60 s or SECONDS."),
  MONTAGE("M", "as-recorded (default), bipolar, longitudinal or average."),
  ALL_CHANNELS("", "Search even channels that are marked bad, or as ECG or the like."),
  RATE("HZ", "The sample rate of a text file that does not give it."),
  STREAM("NAME", "The stream of an XDF file, by name or number. Default: the largest of EEG."),
  CHANNELS("NAME", "Use only these recorded channels."),
  EXCLUDE("NAME", "Leave out these recorded channels."),
  OUT("FOLDER", "Where the tables go. Default: FOLDER/derivatives/sharpwave."),
  FORCE("", "Replace files that exist, and search finished recordings again."),
  PARALLELISM("N", "Search N recordings at a time. Default: the cluster's, or one for each core."),
  HELP("", "Show this help.");

  private final String valueName;
  private final String description;

  Flag(String valueName, String description) {
    this.valueName = valueName;
    this.description = description;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean shapesTable() {
    return compareTo(OUT) < 0;
  }

  boolean takesList() {
    return this == EVENTS || this == CHANNELS || this == EXCLUDE;
  }

  Option toOption() {
    var option =
        new Option(
            this == OUT || this == HELP ? word().substring(0, 1) : null,
            word(),
            !valueName.isEmpty(),
            description);
    option.setArgName(valueName);
    option.setOptionalArg(this == CLEAN);
    return option;
  }

  @Override
  public String toString() {
    return "--" + word();
  }
}
