package dev.sharpwave.cli;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar that appears on a terminal once a job has proved to be long. For one thread. */
final class Progress implements AutoCloseable {
  private static final Duration QUIET_START = Duration.ofSeconds(1);
  private static final int WIDTH = 76;

  private final Console console;
  private final String task;
  private final long total;
  private final Duration quietStart;
  private final long startNanos = System.nanoTime();
  private @Nullable ProgressBar bar;

  Progress(Console console, String task, long total) {
    this(console, task, total, QUIET_START);
  }

  Progress(Console console, String task, long total, Duration quietStart) {
    this.console = console;
    this.task = task;
    this.total = total;
    this.quietStart = quietStart;
  }

  void advanceTo(long done) {
    long percent = (long) (100.0 * done / total);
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
