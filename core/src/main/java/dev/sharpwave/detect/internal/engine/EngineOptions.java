package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.detect.internal.window.WindowStage;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/**
 * How an {@link Engine} runs, and who else reads its bank.
 *
 * @param threads it uses the caller's thread and one fewer than this of the executor's
 * @param readers each is given the measures per second, to read beside the detectors
 */
public record EngineOptions(
    Executor executor,
    int threads,
    List<WindowStage.Request> windows,
    List<Consumer<Seconds>> readers) {
  /** On the caller's thread, and with no windows. */
  public static EngineOptions of(List<Consumer<Seconds>> readers) {
    return new EngineOptions(Runnable::run, 1, List.of(), readers);
  }
}
