package dev.sharpwave.stream.internal.subscribers;

import dev.sharpwave.detect.internal.window.WindowBatch;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.SignalOutlet;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.internal.detection.PipelineState;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sends each onset's windows as one sample of an LSL stream. The stream is opened anew if the
 * channels change.
 */
public final class WindowPublisher implements WindowBatch.Receiver {
  private final Lsl lsl;
  private final String name;
  private final PipelineState state;
  private final double[] stamp = new double[1];
  private WindowBatch.@Nullable Layout layout;
  private @Nullable SignalOutlet outlet;

  public WindowPublisher(Lsl lsl, String name, PipelineState state) {
    this.lsl = lsl;
    this.name = name;
    this.state = state;
  }

  /** What it throws is counted and reported like any subscriber's failure. */
  @Override
  public void receive(WindowBatch batch) {
    try {
      if (outlet == null || !batch.layout.equals(layout)) {
        close();
        outlet = lsl.signalOutlet(name, "Features", signalOf(batch.layout));
        layout = batch.layout;
      }
      stamp[0] = state.lslSeconds(lsl, batch.onsetSeconds());
      if (!outlet.push(batch.values, stamp, 1, Duration.ZERO)) {
        throw new IllegalStateException("a reader of the LSL windows is too slow, and missed some");
      }
    } catch (LslException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static SignalSpec signalOf(WindowBatch.Layout layout) {
    List<String> labels = new ArrayList<>();
    for (String channel : layout.channels().labels()) {
      for (int band = 0; band < layout.bands(); band++) {
        for (String measure : WindowBatch.names(layout.withPaper())) {
          labels.add(channel + " " + layout.bandName(band) + " " + measure);
        }
      }
    }
    return SignalSpec.of(layout.channels().sampleRateHz() / layout.hopFrames(), labels);
  }

  void close() {
    if (outlet != null) {
      outlet.close();
      outlet = null;
    }
  }
}
