package dev.sharpwave.cli.internal.output;

import java.time.Duration;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar that appears on a terminal once a job has proved to be long. For one thread. */
public final class Progress implements AutoCloseable, DoubleConsumer {
  private static final Duration QUIET_START = Duration.ofSeconds(1);
  private static final int WIDTH = 76;

  private final Console console;
  private final String task;

  private final Duration quietStart;
  private final long startNanos = System.nanoTime();
  private @Nullable ProgressBar bar;

  public Progress(Console console, String task) {
    this(console, task, QUIET_START);
  }

  Progress(Console console, String task, Duration quietStart) {
    this.console = console;
    this.task = task;

    this.quietStart = quietStart;
  }

  /** Takes the share of the job that is done, from 0 to 1. */
  @Override
  public void accept(double share) {
    long percent = (long) (100 * share);
    if (bar != null) {
      bar.stepTo(percent);
    } else if (console.isTerminal() && System.nanoTime() - startNanos >= quietStart.toNanos()) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(100)
              .startsFrom(percent, Duration.ofNanos(System.nanoTime() - startNanos))
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .continuousUpdate()
              .setConsumer(new DelegatingProgressBarConsumer(console::showProgress, WIDTH))
              .build();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      console.eraseProgress();
    }
  }
}
