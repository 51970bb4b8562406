package dev.sharpwave.cli.internal.live;

import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.file.internal.SmallText;
import dev.sharpwave.text.internal.Sections;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Reads a ward's beds: a {@code [name]} line for each, then options without their dashes, as {@code
 * key = value}.
 */
final class BedFile {
  /** These name files, which are looked for beside the file of beds first. */
  private static final Set<String> PATHS = Set.of("model", "alerts", "montage");

  /** One bed as the command line or a file gives it. */
  record Entry(String name, String stream, BedOptions options) {}

  /** Parses one bed's options just as a command's. */
  @Command(name = "bed")
  static final class Parser extends Subcommand {
    @Mixin BedOptions options = new BedOptions();

    @Override
    protected int run() {
      options.check(this);
      return DONE;
    }
  }

  private BedFile() {}

  /** What a bed does not set is as in the {@code shared} options. */
  static List<Entry> read(Path file, List<OptionSpec> shared, Console console)
      throws IOException, InterruptedException {
    List<OptionSpec> known = new Parser().parser(console).getCommandSpec().options();
    List<String> keys =
        Stream.concat(Stream.of("stream"), known.stream().map(BedFile::key)).toList();
    var sections = new Sections(SmallText.read(file, "a file of beds"), "bed", keys);
    List<Entry> beds = new ArrayList<>();
    for (Sections.Section section : sections.all) {
      List<String> words = new ArrayList<>();
      for (OptionSpec option : known) {
        Sections.Setting own = section.settings().get(key(option));
        if (own != null) {
          words.addAll(words(option, own.value(), file));
        } else {
          shared.stream()
              .filter(given -> key(given).equals(key(option)))
              .forEach(given -> words.addAll(words(given)));
        }
      }
      var parser = new Parser();
      try {
        parser.parser(console).setExpandAtFiles(false).parseArgs(words.toArray(String[]::new));
        parser.call();
      } catch (CommandLine.ParameterException | UsageException e) {
        sections.mistakes.put(section.line(), String.valueOf(e.getMessage()));
      }
      Sections.Setting stream = section.settings().get("stream");
      beds.add(
          new Entry(
              section.name(), stream == null ? section.name() : stream.value(), parser.options));
    }
    sections.check(file);
    return beds;
  }

  private static String key(OptionSpec option) {
    return option.longestName().substring(2);
  }

  private static List<String> words(OptionSpec given) {
    return given.arity().max() == 0 || given.originalStringValues().isEmpty()
        ? List.of(given.longestName())
        : given.originalStringValues().stream()
            .map(value -> given.longestName() + "=" + value)
            .toList();
  }

  private static List<String> words(OptionSpec option, String value, Path file) {
    if (option.arity().min() == 0 && value.matches("(?i)yes|true|no|false")) {
      return value.matches("(?i)yes|true") ? List.of(option.longestName()) : List.of();
    }
    boolean beside = PATHS.contains(key(option)) && Files.isRegularFile(file.resolveSibling(value));
    String text =
        beside
            ? file.resolveSibling(value).toString()
            : option.splitRegex().isEmpty() ? value : value.replaceAll("\\s*,\\s*", ",");
    return Stream.of(key(option).equals("webhook") ? text.split("\\s+") : new String[] {text})
        .map(one -> option.longestName() + "=" + one)
        .toList();
  }
}
