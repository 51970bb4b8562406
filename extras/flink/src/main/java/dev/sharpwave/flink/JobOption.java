package dev.sharpwave.flink;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.text.internal.OptionValues;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;

/** The options. Those that change events are in the order in which {@code detect} records them. */
enum JobOption {
  FORMAT("NAME", "The format of the events. This job writes only tsv."),
  EVENTS("KIND", "The kinds of event to find, from " + kinds() + ". Default: all that it can."),
  MAINS("HZ", "The mains hum to remove: 50, 60, auto (the default) or off."),
  PRESET("NAME", "The method: default or paper."),
  MODEL("FILE", "Use this model file (.swm), which is sent with the job."),
  SENSITIVITY("S", "How readily to report an event, from 0 (only the surest) to 1. Default: 0.5."),
  HOP("SECONDS", "With --preset paper, the step between windows. Default: one sample."),
  CLEAN("SECONDS", "Remove blinks and heartbeat, as learned from the first 60 s or SECONDS."),
  MONTAGE("NAME", "How to combine the channels: as-recorded, bipolar, longitudinal or average."),
  ALL_CHANNELS("", "Also search channels that are marked bad or are not EEG."),
  RATE("HZ", "The sample rate, for a text file that does not state it."),
  STREAM("NAME", "The stream to read from an XDF file. Default: its largest EEG stream."),
  CHANNELS("NAME", "Use only these recorded channels."),
  EXCLUDE("NAME", "Leave out these recorded channels."),
  GRID("LEAD=N", "This lead is a grid with N contacts in a row."),
  OUT("FOLDER", "Where the tables go. Default: FOLDER/derivatives/sharpwave."),
  DESC("LABEL", "Name each table NAME_desc-LABEL_events, as BIDS names a derivative."),
  FORCE("", "Replace files that exist, and search finished recordings again."),
  PARALLELISM("N", "Search N recordings at a time. Default: the cluster's, or one for each core."),
  HELP("", "Show this help.");

  private final String valueName;
  private final String description;

  JobOption(String valueName, String description) {
    this.valueName = valueName;
    this.description = description;
  }

  private static String kinds() {
    return String.join(", ", Stream.of(EventKind.values()).map(EventKind::label).toList());
  }

  String word() {
    return OptionValues.word(name());
  }

  boolean changesEvents() {
    return compareTo(OUT) < 0;
  }

  boolean takesList() {
    return this == EVENTS || this == CHANNELS || this == EXCLUDE || this == GRID;
  }

  Option toOption() {
    String letter = this == OUT || this == HELP ? word().substring(0, 1) : null;
    var option = new Option(letter, word(), !valueName.isEmpty(), description);
    option.setArgName(valueName);
    option.setOptionalArg(this == CLEAN);
    return option;
  }

  @Override
  public String toString() {
    return "--" + word();
  }
}
