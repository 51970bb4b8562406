package dev.sharpwave.detect.internal.window;

import dev.sharpwave.detect.Window;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.feature.internal.WindowFeatures;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.text.internal.Text;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cuts the montage's channels into windows for one consumer. Across a break it holds each channel's
 * level.
 */
public final class WindowStage {
  /** With no edges, the default bands. */
  public record Request(
      List<Double> edgesHz,
      double hopSeconds,
      boolean withPaper,
      Consumer<? super Window> consumer) {}

  private final Consumer<? super Window> consumer;
  private final WindowBatch batch;
  private final BandWindows[] bands;
  private final int windowFrames;
  private final int hopFrames;
  private final int delayFrames;

  /** The newest frame that the filters got, which goes on without a jump after a break. */
  private final float[] row;

  private final float[] offsets;
  private final boolean[] broken;
  private final long[] lastBadFrame;
  private long position;
  private long nextOnset;
  private long gapFromFrame = -1;
  private long gapToFrame = -1;
  private long endFrame = Long.MAX_VALUE;

  /** Throws an IllegalArgumentException if the rate does not allow the bands. */
  public WindowStage(Request request, SignalSpec channels) {
    double rateHz = channels.sampleRateHz();
    consumer = request.consumer;
    windowFrames = (int) Math.round(WindowFeatures.WINDOW_SECONDS * rateHz);
    hopFrames = (int) Math.max(1, Math.round(request.hopSeconds * rateHz));
    var layout =
        new WindowBatch.Layout(
            channels,
            request.edgesHz.isEmpty() ? usualEdgesHz(rateHz) : request.edgesHz,
            hopFrames,
            request.withPaper);
    batch = new WindowBatch(layout);
    bands =
        IntStream.range(0, layout.bands())
            .mapToObj(band -> new BandWindows(layout, band, windowFrames))
            .toArray(BandWindows[]::new);
    delayFrames = Arrays.stream(bands).mapToInt(BandWindows::delayFrames).max().orElseThrow();
    for (BandWindows band : bands) {
      band.delayBy(delayFrames);
    }
    row = new float[channels.channelCount()];
    offsets = new float[row.length];
    broken = new boolean[row.length];
    Arrays.fill(broken, true);
    lastBadFrame = new long[row.length];
    Arrays.fill(lastBadFrame, Long.MIN_VALUE);
  }

  private static List<Double> usualEdgesHz(double rateHz) {
    if (!Band.SPIKE.fits(rateHz)) {
      throw new IllegalArgumentException(
          "a rate of %s Hz carries none of the default bands of windows; name a band"
              .formatted(Text.plain(rateHz)));
    }
    return Arrays.stream(Band.values())
        .filter(band -> band.fits(rateHz))
        .flatMap(band -> Stream.of(band.lowHz(), band.highHz()))
        .toList();
  }

  /** Takes interleaved frames. */
  public void add(float[] samples, int firstFrame, int frames) {
    if (position < gapToFrame) {
      // Whole hops of a long gap are passed over, which keeps every count in step.
      long passed = (gapToFrame - position) / hopFrames * hopFrames;
      position += passed;
      nextOnset += passed;
      holdUntil(gapToFrame);
    }
    for (int frame = firstFrame; frame < firstFrame + frames; frame++) {
      for (int c = 0; c < row.length; c++) {
        float sample = samples[frame * row.length + c];
        if (!(Math.abs(sample) <= Derivation.LARGEST_UV)) {
          broken[c] = true;
          lastBadFrame[c] = Math.max(lastBadFrame[c], position);
        } else if (broken[c]) {
          broken[c] = false;
          offsets[c] = sample - row[c];
        } else {
          row[c] = sample - offsets[c];
        }
      }
      step();
    }
  }

  /** Says that a channel is bridged until a frame that is still to come. */
  public void bridged(int channel, long toFrame) {
    lastBadFrame[channel] = Math.max(lastBadFrame[channel], toFrame - 1);
  }

  /** Frames are missing here. */
  public void skip(long frames) {
    if (frames == 0) {
      return;
    }
    if (gapToFrame < position) {
      gapFromFrame = position;
      gapToFrame = position;
    }
    gapToFrame += frames;
    Arrays.fill(broken, true);
    Arrays.fill(lastBadFrame, gapToFrame - 1);
    holdUntil(Math.min(gapToFrame, gapFromFrame + delayFrames + windowFrames));
  }

  /** The signal has ended. Gives the windows that are still in the filters. */
  public void finish() {
    endFrame = Math.max(position, gapToFrame);
    holdUntil(position + delayFrames);
  }

  private void holdUntil(long frame) {
    while (position < frame) {
      step();
    }
  }

  private void step() {
    for (BandWindows band : bands) {
      band.add(row);
    }
    if (++position == nextOnset + windowFrames + delayFrames) {
      long onset = nextOnset;
      nextOnset += hopFrames;
      boolean allGap = onset >= gapFromFrame && onset + windowFrames <= gapToFrame;
      if (!allGap && onset + windowFrames <= endFrame) {
        give(onset);
      }
    }
  }

  private void give(long onset) {
    batch.onsetFrame = onset;
    for (int band = 0; band < bands.length; band++) {
      for (int c = 0; c < row.length; c++) {
        batch.values[batch.indexOf(c, band) + WindowBatch.TOUCHES_GAP] =
            lastBadFrame[c] >= onset - bands[band].delayFrames() ? 1 : 0;
      }
      bands[band].measure(batch, band);
    }
    batch.showTo(consumer);
  }
}
