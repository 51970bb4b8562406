package dev.sharpwave.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line, runs it, and turns every failure into a message and an exit status. */
@Command(
    name = "sharpwave",
    description = "Finds epileptic spikes, high-frequency oscillations (HFOs) and seizures in EEG.",
    footer = {
      "",
      "Results go to standard output; progress and warnings go to standard error.",
      "Exit status: 0 done, 1 bad input or failure, 2 wrong usage.",
      "Sharpwave is research software, not a medical device."
    },
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    versionProvider = Sharpwave.Version.class,
    sortOptions = false,
    sortSynopsis = false,
    scope = ScopeType.INHERIT)
final class Sharpwave {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;

  private Sharpwave() {}

  /** Runs a command on this thread, and returns its exit status. An interrupt is its Ctrl-C. */
  static int run(Console console, String... args) {
    var help = new StringWriter();
    var train = new TrainCommand(console);
    var compare = new CompareCommand(console);
    var classify = new ClassifyCommand(console);
    var parser =
        new CommandLine(new Sharpwave())
            .addSubcommand(new DemoCommand(console))
            .addSubcommand(new DetectCommand(console))
            .addSubcommand(new ReportCommand(console))
            .addSubcommand(new InfoCommand(console))
            .addSubcommand(new MarkCommand(console))
            .addSubcommand(new WatchCommand(console))
            .addSubcommand(new StreamsCommand(console))
            .addSubcommand(new ReplayCommand(console))
            .addSubcommand(new CleanCommand(console))
            .addSubcommand(new SimulateCommand(console))
            .addSubcommand(train.segments.extensions.parserOf(train))
            .addSubcommand(new EvaluateCommand(console))
            .addSubcommand(compare.segments.extensions.parserOf(compare))
            .addSubcommand(classify.extensions.parserOf(classify))
            .addSubcommand(new CardCommand(console))
            .addSubcommand(new BenchCommand(console))
            .addSubcommand(new CommandLine.HelpCommand())
            .setExpandAtFiles(false)
            .setOut(new PrintWriter(help))
            .setParameterExceptionHandler((e, given) -> wrongUsage(console, e))
            .setExecutionExceptionHandler((e, command, parsed) -> failed(console, e));
    try {
      int status = parser.execute(args);
      help.toString().lines().forEach(console::result);
      if (status == DONE) {
        console.flush();
      }
      return status;
    } catch (UncheckedIOException | OutOfMemoryError | LinkageError e) {
      return failed(console, e);
    }
  }

  private static int wrongUsage(Console console, ParameterException e) {
    CommandLine command = e.getCommandLine();
    console.error(message(e));
    if (e instanceof UnmatchedArgumentException unmatched) {
      List<String> near = unmatched.getSuggestions();
      if (!near.isEmpty()) {
        console.note("Did you mean " + String.join(" or ", near) + "?");
      }
    }
    if (command.getParent() == null) {
      command.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(console::note);
    } else {
      console.note("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return WRONG_USAGE;
  }

  private static int failed(Console console, Throwable e) {
    if (e instanceof Console.ReaderGone) {
      return DONE;
    }
    // An interrupted file read throws an IOException and leaves the flag set.
    if (e instanceof InterruptedException || Thread.interrupted()) {
      console.error("stopped before the end");
    } else if (e instanceof OutOfMemoryError) {
      console.error("out of memory; give Java more, as with SHARPWAVE_OPTS=-Xmx4g");
    } else if (e instanceof IOException
        || e instanceof UncheckedIOException
        || e instanceof IllegalArgumentException) {
      console.error(message(e));
    } else {
      StackTraceElement[] trace = e.getStackTrace();
      console.error(
          "a fault in Sharpwave; please report it: "
              + e
              + (trace.length > 0 ? " in " + trace[0] : ""));
    }
    return FAILED;
  }

  private static String message(Throwable e) {
    // A fork-join pool wraps what was thrown in it, in a copy that has the class's name as its
    // text.
    Throwable cause = e.getCause();
    if (cause != null && cause.toString().equals(e.getMessage())) {
      return message(cause);
    }
    return Objects.requireNonNullElse(e.getMessage(), e.toString());
  }

  static String version() {
    return Objects.requireNonNullElse(
        Sharpwave.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"sharpwave " + version()};
    }
  }
}
