package dev.sharpwave.cli.internal.command;

import dev.sharpwave.cli.internal.output.Console;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The base class of every command. Its fields with picocli's annotations are its options. */
@SuppressWarnings("NullAway.Init") // parser() sets the fields before anything reads them.
public abstract class Subcommand implements Callable<Integer> {
  public static final int DONE = 0;
  public static final int FAILED = 1;
  public static final int WRONG_USAGE = 2;

  protected Console console;
  private CommandLine parser;

  /** Makes the parser that fills this command's options, and then runs it on this console. */
  public final CommandLine parser(Console console) {
    this.console = console;
    parser = new CommandLine(this);
    extend(parser);
    Converters.register(parser);
    return parser;
  }

  public static String version() {
    String version = Subcommand.class.getPackage().getImplementationVersion();
    return version == null ? "(unpackaged)" : version;
  }

  /** Adds options that are not fields of the command. */
  protected void extend(CommandLine parser) {}

  /** Whether it will search for more than a few seconds. By default, its input's size decides. */
  protected boolean runsLong() {
    return KernelChoice.isMuchToRead(
        parser.getParseResult().matchedPositionals().stream().map(PositionalParamSpec::getValue));
  }

  /** Does the work, and returns the exit status. An interrupt is Ctrl-C. */
  protected abstract int run() throws IOException, InterruptedException;

  @Override
  public final Integer call() throws IOException, InterruptedException {
    givenOptions().forEach(Converters::checkRange);
    KernelChoice.choose(runsLong());
    return run();
  }

  /** The options on the command line, but for some, in the order in which they are declared. */
  protected final List<OptionSpec> givenOptions(String... except) {
    return parser.getCommandSpec().options().stream()
        .filter(parser.getParseResult()::hasMatchedOption)
        .filter(option -> !List.of(except).contains(option.longestName()))
        .toList();
  }

  /** Refuses the options in a list that blanks separate, with a message of the option and why. */
  public final void refuse(String options, String why) {
    for (String option : options.split(" ", -1)) {
      if (!option.isEmpty() && parser.getParseResult().hasMatchedOption(option)) {
        throw new UsageException(option + " " + why);
      }
    }
  }
}
