package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.internal.window.WindowStage;
import java.util.List;
import java.util.concurrent.Executor;

/**
 * How an {@link Engine} runs, and who gets its windows.
 *
 * @param threads it uses the caller's thread and one fewer than this of the executor's
 */
public record EngineOptions(Executor executor, int threads, List<WindowStage.Request> windows) {
  static final EngineOptions PLAIN = new EngineOptions(Runnable::run, 1, List.of());
}
