package dev.sharpwave.flink;

import dev.sharpwave.text.internal.OptionValues;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.HelpFormatter;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;

/** A command line: the words that are no options, and each option's values as they were typed. */
record Arguments(List<String> folders, Map<JobOption, List<String>> given) implements Serializable {
  /** The command line is at fault, and not the files. */
  static final class WrongUsage extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    WrongUsage(String message) {
      super(message);
    }
  }

  static Arguments parse(String... words) {
    CommandLine line;
    try {
      line =
          DefaultParser.builder()
              .setAllowPartialMatching(false)
              .setStripLeadingAndTrailingQuotes(false)
              .build()
              .parse(options(), words);
    } catch (ParseException e) {
      throw new WrongUsage(String.valueOf(e.getMessage()));
    }
    Map<JobOption, List<String>> given = new EnumMap<>(JobOption.class);
    for (Option parsed : line.getOptions()) {
      JobOption option =
          JobOption.valueOf(parsed.getLongOpt().toUpperCase(Locale.ROOT).replace('-', '_'));
      if (given.containsKey(option) && !option.takesList()) {
        throw new WrongUsage(option + " may be given only once");
      }
      given
          .computeIfAbsent(option, unused -> new ArrayList<>())
          .add(parsed.getValue(option == JobOption.CLEAN ? "60" : "true"));
    }
    return new Arguments(List.copyOf(line.getArgList()), given);
  }

  static String help() {
    var text = new StringWriter();
    var formatter = new HelpFormatter();
    formatter.setOptionComparator(null);
    formatter.printHelp(
        new PrintWriter(text),
        100,
        "DetectJob FOLDER [OPTION...]",
        "Find the events in every recording of a folder or a BIDS data set, as a Flink job.",
        options(),
        1,
        2,
        "");
    return text.toString();
  }

  String folder() {
    if (folders.size() != 1) {
      throw new WrongUsage("give one folder, such as /data/eeg or s3://bucket/eeg");
    }
    return folders.get(0);
  }

  boolean has(JobOption option) {
    return given.containsKey(option);
  }

  Optional<String> text(JobOption option) {
    return given.getOrDefault(option, List.of()).stream().findFirst();
  }

  List<String> list(JobOption option) {
    return given.getOrDefault(option, List.of()).stream()
        .flatMap(Pattern.compile(",")::splitAsStream)
        .toList();
  }

  /** An option's value, if it was given, as one of {@link OptionValues}'s methods reads it. */
  <T> Optional<T> value(JobOption option, Function<String, T> read) {
    return text(option).map(text -> read(option, text, read));
  }

  <E> Optional<E> choice(JobOption option, E[] constants) {
    return value(option, text -> OptionValues.constant(text, constants));
  }

  <E> List<E> choices(JobOption option, E[] constants) {
    return values(option, text -> OptionValues.constant(text, constants));
  }

  <T> List<T> values(JobOption option, Function<String, T> read) {
    return list(option).stream().map(word -> read(option, word, read)).toList();
  }

  /** How the name of each table ends. */
  String tableEnding() {
    return value(JobOption.DESC, OptionValues::description).orElse("") + "_events.tsv";
  }

  private static <T> T read(JobOption option, String text, Function<String, T> read) {
    try {
      return read.apply(text);
    } catch (IllegalArgumentException e) {
      throw new WrongUsage(option + ": " + e.getMessage());
    }
  }

  private static Options options() {
    var options = new Options();
    Arrays.stream(JobOption.values()).map(JobOption::toOption).forEach(options::addOption);
    return options;
  }
}
