package dev.sharpwave.stream.internal.detection;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.signal.SignalSpec;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** What a pipeline needs of a {@link Detector}, so that tests can make one hang or throw. */
public record Engine(
    Supplier<SignalSpec> channels,
    Set<EventKind> kinds,
    Search search,
    LongConsumer skip,
    Runnable finish) {
  /** Searches interleaved frames. */
  public interface Search {
    void process(float[] interleaved, int firstFrame, int frames);
  }

  /** Builds the engine for a signal. */
  public interface Factory {
    Engine create(SignalSpec signal, Listener listener, Executor workers);
  }

  public static Engine of(Detector detector) {
    return new Engine(
        detector::channels, detector.kinds(), detector::process, detector::skip, detector::finish);
  }
}
