package dev.sharpwave.cli;

import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.output.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The process around the commands: its streams, its signals and its exit status. */
public final class Main {
  private static final int STOP_GRACE_SECONDS = 8;

  private Main() {}

  /** Runs one command and exits. */
  public static void main(String[] args) {
    // What the library logs must look like any other warning: one line, and no stack trace.
    System.setProperty("java.util.logging.SimpleFormatter.format", "sharpwave: warning: %5$s%n");
    // No option needs picocli's converter for such a type, and it would load them all.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    // Java cannot ask whether standard error alone is a terminal, so the launcher tells it.
    boolean terminal = Boolean.getBoolean("sharpwave.terminal");
    var console =
        new Console(
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            terminal);
    var status = new CompletableFuture<Integer>();
    Thread command = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(command, status), "sharpwave-stop"));
    try {
      status.complete(Sharpwave.run(console, args));
    } finally {
      status.complete(Subcommand.FAILED);
    }
    System.exit(status.join());
  }

  /**
   * Turns Ctrl-C into an interrupt, so that a command can finish its rows or discard a partial
   * file.
   */
  private static void stop(Thread command, CompletableFuture<Integer> status) {
    if (!status.isDone()) {
      command.interrupt();
      Runtime.getRuntime()
          .halt(
              status
                  .completeOnTimeout(Subcommand.FAILED, STOP_GRACE_SECONDS, TimeUnit.SECONDS)
                  .join());
    }
  }
}
