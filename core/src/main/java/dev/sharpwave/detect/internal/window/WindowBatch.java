package dev.sharpwave.detect.internal.window;

import dev.sharpwave.detect.Window;
import dev.sharpwave.feature.internal.PaperFeature;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.text.internal.Text;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Every channel's and band's window at one onset. As a {@link Window}, it is the one that a
 * consumer is being shown.
 */
public final class WindowBatch implements Window {
  /** A consumer that takes a whole batch at a time, and must not keep it. */
  public interface Receiver extends Consumer<Window> {
    void receive(WindowBatch batch);

    @Override
    default void accept(Window window) {
      throw new UnsupportedOperationException("a receiver takes whole batches");
    }
  }

  /** The names of a window's values, in their order. The paper's features may follow. */
  public static final List<String> MEASURES =
      List.of(
          "rms_uv",
          "envelope_mean_uv",
          "envelope_max_uv",
          "frequency_hz",
          "line_length_uv",
          "envelope_over_baseline",
          "touches_gap");

  static final int RMS = 0;
  static final int ENVELOPE_MEAN = 1;
  static final int ENVELOPE_MAX = 2;
  static final int FREQUENCY = 3;
  static final int LINE_LENGTH = 4;
  static final int OVER_BASELINE = 5;
  public static final int TOUCHES_GAP = 6;

  /** What all batches of one stage share. */
  public record Layout(
      SignalSpec channels, List<Double> edgesHz, int hopFrames, boolean withPaper) {
    public int bands() {
      return edgesHz.size() / 2;
    }

    double lowHz(int band) {
      return edgesHz.get(2 * band);
    }

    double highHz(int band) {
      return edgesHz.get(2 * band + 1);
    }

    /** Such as 80-250. */
    public String bandName(int band) {
      return Text.plain(lowHz(band)) + "-" + Text.plain(highHz(band));
    }
  }

  public final Layout layout;

  /** By channel, then band, then measure. */
  public final float[] values;

  /** How many values a window has. */
  public final int width;

  long onsetFrame;
  private int channel;
  private int band;

  public WindowBatch(Layout layout) {
    this.layout = layout;
    width = names(layout.withPaper).size();
    values = new float[layout.channels.channelCount() * layout.bands() * width];
  }

  /** The names of each window's values. */
  public static List<String> names(boolean withPaper) {
    return Stream.concat(
            MEASURES.stream(),
            PaperFeature.ALL.stream()
                .filter(feature -> withPaper)
                .map(feature -> "paper_" + feature.label()))
        .toList();
  }

  /** Takes the contents of a batch of the same layout. */
  public void copy(WindowBatch other) {
    onsetFrame = other.onsetFrame;
    System.arraycopy(other.values, 0, values, 0, values.length);
  }

  public void showTo(Consumer<? super Window> consumer) {
    if (consumer instanceof Receiver receiver) {
      receiver.receive(this);
      return;
    }
    for (channel = 0; channel < layout.channels.channelCount(); channel++) {
      for (band = 0; band < layout.bands(); band++) {
        consumer.accept(this);
      }
    }
  }

  /** Where a window's values begin. */
  public int indexOf(int channel, int band) {
    return (channel * layout.bands() + band) * width;
  }

  private float value(int measure) {
    return values[indexOf(channel, band) + measure];
  }

  @Override
  public long onsetFrame() {
    return onsetFrame;
  }

  @Override
  public double onsetSeconds() {
    return onsetFrame / layout.channels.sampleRateHz();
  }

  @Override
  public String channel() {
    return layout.channels.labels().get(channel);
  }

  @Override
  public int channelIndex() {
    return channel;
  }

  @Override
  public double lowHz() {
    return layout.lowHz(band);
  }

  @Override
  public double highHz() {
    return layout.highHz(band);
  }

  @Override
  public float rmsUv() {
    return value(RMS);
  }

  @Override
  public float envelopeMeanUv() {
    return value(ENVELOPE_MEAN);
  }

  @Override
  public float envelopeMaxUv() {
    return value(ENVELOPE_MAX);
  }

  @Override
  public float frequencyHz() {
    return value(FREQUENCY);
  }

  @Override
  public float lineLengthUv() {
    return value(LINE_LENGTH);
  }

  @Override
  public float envelopeOverBaseline() {
    return value(OVER_BASELINE);
  }

  @Override
  public boolean touchesGap() {
    return value(TOUCHES_GAP) > 0;
  }

  @Override
  public float paperFeature(int number) {
    if (!layout.withPaper) {
      throw new IllegalStateException("the paper's features were not asked for");
    } else if (number < 1 || number > PaperFeature.ALL.size()) {
      throw new IllegalArgumentException("the paper has the features 1 to 13, and no " + number);
    }
    return value(MEASURES.size() + number - 1);
  }
}
