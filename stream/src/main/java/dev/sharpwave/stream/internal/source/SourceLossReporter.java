package dev.sharpwave.stream.internal.source;

import dev.sharpwave.detect.Status;
import dev.sharpwave.stream.internal.delivery.Dispatcher;
import dev.sharpwave.stream.internal.metrics.Counters;

/** Says once that the source is lost, and once that it is back. Thread-safe. */
public final class SourceLossReporter {

  private final Dispatcher dispatcher;
  private final Counters counters;
  private volatile boolean lost;

  public SourceLossReporter(Dispatcher dispatcher, Counters counters) {

    this.dispatcher = dispatcher;
    this.counters = counters;
  }

  public boolean isLost() {
    return lost;
  }

  public synchronized void onLost(String message) {
    if (!lost) {
      lost = true;
      counters.sourceLosses.incrementAndGet();
      dispatcher.report(Status.Kind.SOURCE_LOST, message);
    }
  }

  /** Samples have come. This takes no lock unless the source was lost. */
  public void onSamples() {
    if (lost) {
      synchronized (this) {
        lost = false;
        dispatcher.report(Status.Kind.SOURCE_RESTORED, "the signal is back");
      }
    }
  }
}
