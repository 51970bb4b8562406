package dev.sharpwave.cli;

import dev.sharpwave.cli.internal.bench.BenchCommand;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.cli.internal.live.DemoCommand;
import dev.sharpwave.cli.internal.live.ReplayCommand;
import dev.sharpwave.cli.internal.live.StreamsCommand;
import dev.sharpwave.cli.internal.live.WardCommand;
import dev.sharpwave.cli.internal.live.WatchCommand;
import dev.sharpwave.cli.internal.mark.MarkCommand;
import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.cli.internal.recording.CleanCommand;
import dev.sharpwave.cli.internal.recording.DetectCommand;
import dev.sharpwave.cli.internal.recording.InfoCommand;
import dev.sharpwave.cli.internal.recording.RatesCommand;
import dev.sharpwave.cli.internal.recording.SimulateCommand;
import dev.sharpwave.cli.internal.recording.WindowsCommand;
import dev.sharpwave.cli.internal.report.ReportCommand;
import dev.sharpwave.cli.internal.review.ReviewCommand;
import dev.sharpwave.cli.internal.training.CardCommand;
import dev.sharpwave.cli.internal.training.ClassifyCommand;
import dev.sharpwave.cli.internal.training.CompareCommand;
import dev.sharpwave.cli.internal.training.EvaluateCommand;
import dev.sharpwave.cli.internal.training.TrainCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line, runs it, and turns every failure into a message and an exit status. */
@Command(
    name = "sharpwave",
    description = "Finds epileptic spikes, high-frequency oscillations (HFOs) and seizures in EEG.",
    footer = {
      "",
      "Results go to standard output. Progress and warnings go to standard error.",
      "The exit status is 0 on success, 1 on a failure and 2 on wrong usage.",
      "Sharpwave is research software, not a medical device."
    },
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    descriptionHeading = "%n",
    parameterListHeading = "%n",
    optionListHeading = "%nOptions:%n",
    commandListHeading = "%nCommands:%n",
    sortOptions = false,
    abbreviateSynopsis = true,
    scope = ScopeType.INHERIT)
final class Sharpwave {
  private static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          DemoCommand.class,
          DetectCommand.class,
          RatesCommand.class,
          ReportCommand.class,
          ReviewCommand.class,
          WindowsCommand.class,
          InfoCommand.class,
          MarkCommand.class,
          WatchCommand.class,
          WardCommand.class,
          StreamsCommand.class,
          ReplayCommand.class,
          CleanCommand.class,
          SimulateCommand.class,
          TrainCommand.class,
          EvaluateCommand.class,
          CompareCommand.class,
          ClassifyCommand.class,
          CardCommand.class,
          BenchCommand.class);

  private Sharpwave() {}

  /** Runs a command on this thread, and returns its exit status. An interrupt is its Ctrl-C. */
  static int run(Console console, String... args) {
    var help = new StringWriter();
    var parser = new CommandLine(new Sharpwave());
    parser.getCommandSpec().version("sharpwave " + Subcommand.version());
    commands(args).forEach(command -> parser.addSubcommand(command.parser(console)));
    parser
        .addSubcommand(new CommandLine.HelpCommand())
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(help))
        .setParameterExceptionHandler((e, given) -> wrongUsage(console, e.getCommandLine(), e))
        .setExecutionExceptionHandler(
            (e, command, parsed) ->
                e instanceof UsageException ? wrongUsage(console, command, e) : failed(console, e));
    try {
      int status = parser.execute(args);
      help.toString().lines().forEach(console::result);
      if (status == Subcommand.DONE) {
        console.flush();
      }
      return status;
    } catch (UncheckedIOException | OutOfMemoryError | LinkageError e) {
      return failed(console, e);
    }
  }

  /** Only the command that is named, if one is, since reading the options of all takes long. */
  private static Stream<Subcommand> commands(String[] args) {
    List<Class<? extends Subcommand>> named =
        COMMANDS.stream()
            .filter(
                type -> args.length > 0 && type.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    return (named.isEmpty() ? COMMANDS : named).stream().map(Sharpwave::create);
  }

  private static Subcommand create(Class<? extends Subcommand> type) {
    try {
      return type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot create " + type, e);
    }
  }

  private static int wrongUsage(Console console, CommandLine command, Exception e) {
    console.error(message(e));
    if (e instanceof UnmatchedArgumentException word && !word.getSuggestions().isEmpty()) {
      console.note("Did you mean " + String.join(" or ", word.getSuggestions()) + "?");
    }
    if (command.getParent() == null) {
      command.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(console::note);
    } else {
      console.note("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return Subcommand.WRONG_USAGE;
  }

  private static int failed(Console console, Throwable e) {
    if (e instanceof Console.ReaderGone) {
      return Subcommand.DONE;
    }
    // An interrupted file read throws an IOException and leaves the flag set.
    if (e instanceof InterruptedException || Thread.interrupted()) {
      console.error("the command was stopped before the end");
    } else if (e instanceof OutOfMemoryError) {
      console.error("Java ran out of memory; give it more, for example with SHARPWAVE_OPTS=-Xmx4g");
    } else if (e instanceof IOException
        || e instanceof UncheckedIOException
        || e instanceof IllegalArgumentException) {
      console.error(message(e));
    } else {
      StackTraceElement[] trace = e.getStackTrace();
      String place = trace.length > 0 ? " in " + trace[0] : "";
      console.error("this is a bug in Sharpwave; please report it: " + e + place);
    }
    return Subcommand.FAILED;
  }

  private static String message(Throwable e) {
    // A fork-join pool wraps what was thrown in a copy, whose message starts with the class's name.
    Throwable cause = e.getCause();
    if (cause != null && cause.toString().equals(e.getMessage())) {
      return message(cause);
    }
    return Objects.requireNonNullElse(e.getMessage(), e.toString());
  }
}
