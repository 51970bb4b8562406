package dev.sharpwave.flink;

import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.HelpFormatter;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;

/** A command line: the words that are no options, and each option's values as they were typed. */
record Arguments(List<String> folders, Map<Flag, List<String>> given) implements Serializable {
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
    Map<Flag, List<String>> given = new EnumMap<>(Flag.class);
    for (Option option : line.getOptions()) {
      Flag flag = Flag.valueOf(option.getLongOpt().toUpperCase(Locale.ROOT).replace('-', '_'));
      if (given.containsKey(flag) && !flag.takesList()) {
        throw new WrongUsage(flag + " may be given only once");
      }
      given
          .computeIfAbsent(flag, unused -> new ArrayList<>())
          .add(option.getValue(flag == Flag.CLEAN ? "60" : "true"));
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

  boolean has(Flag flag) {
    return given.containsKey(flag);
  }

  Optional<String> text(Flag flag) {
    return given.getOrDefault(flag, List.of()).stream().findFirst();
  }

  List<String> list(Flag flag) {
    return given.getOrDefault(flag, List.of()).stream()
        .flatMap(Pattern.compile(",")::splitAsStream)
        .toList();
  }

  Optional<Double> number(Flag flag, double least, double most) {
    return text(flag)
        .map(
            text -> {
              double value = text.matches("[0-9]*\\.?[0-9]+") ? Double.parseDouble(text) : -1;
              if (value < least || value > most) {
                throw new WrongUsage(
                    "%s: '%s' is not a number from %s to %s"
                        .formatted(flag, text, plain(least), plain(most)));
              }
              return value;
            });
  }

  Optional<Integer> whole(Flag flag, int most) {
    return text(flag)
        .map(
            text -> {
              int value = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
              if (value < 1 || value > most) {
                throw new WrongUsage(
                    flag + ": '" + text + "' is not a whole number from 1 to " + most);
              }
              return value;
            });
  }

  <E extends Enum<E>> Optional<E> choice(Flag flag, E[] constants) {
    return text(flag).map(text -> constant(flag, text, constants));
  }

  <E extends Enum<E>> List<E> choices(Flag flag, E[] constants) {
    return list(flag).stream().map(text -> constant(flag, text, constants)).toList();
  }

  private static <E extends Enum<E>> E constant(Flag flag, String text, E[] constants) {
    List<String> words = Arrays.stream(constants).map(constant -> word(constant.name())).toList();
    int index = words.indexOf(word(text.strip()));
    if (index < 0) {
      throw new WrongUsage(flag + ": '" + text + "' is not one of " + String.join(", ", words));
    }
    return constants[index];
  }

  private static String word(String name) {
    return name.toLowerCase(Locale.ROOT).replace("hz_", "").replace('_', '-');
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static Options options() {
    var options = new Options();
    Arrays.stream(Flag.values()).map(Flag::toOption).forEach(options::addOption);
    return options;
  }
}
