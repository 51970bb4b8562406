package dev.sharpwave.dsp.internal;

import java.util.function.LongConsumer;

/**
 * Steps that run in order, and that the JIT compiles one by one.
 *
 * <p>Left alone, it inlines a dozen unrolled loops into their caller and spends most of a second on
 * the result, while all else waits in slow code. It cannot inline through the one call here, which
 * every step of the detector shares.
 */
public final class SeparateSteps {
  private final LongConsumer[] steps;

  /** Each step takes the instant that {@link #run} is given. */
  public SeparateSteps(LongConsumer... steps) {
    this.steps = steps.clone();
  }

  public void run(long at) {
    for (LongConsumer step : steps) {
      step.accept(at);
    }
  }
}
