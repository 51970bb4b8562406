package dev.sharpwave.detect.internal.window;

import dev.sharpwave.detect.Window;
import dev.sharpwave.detect.internal.bank.SignalBank;
import dev.sharpwave.feature.internal.AnalyticBand;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.feature.internal.PaperFeatures;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.text.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says when the tiles' bands are cut into windows, and gives those to one consumer. Across a break
 * it holds each channel's level.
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
  private final List<TileWindows> tiles = new ArrayList<>();
  private final @Nullable PaperFeatures[] papers;
  private final int windowFrames;
  private final int hopFrames;
  private final long[] lastHoleFrame;
  private final long[] framesSinceHole;
  private int delayFrames;
  private long position;
  private long nextOnset;
  private long gapFromFrame = -1;
  private long gapToFrame = -1;
  private long endFrame = Long.MAX_VALUE;

  /** Throws an IllegalArgumentException if the rate does not allow the bands. */
  public WindowStage(Request request, SignalSpec channels) {
    double rateHz = channels.sampleRateHz();
    consumer = request.consumer;
    windowFrames = (int) Math.round(AnalyticBand.WINDOW_SECONDS * rateHz);
    hopFrames = (int) Math.max(1, Math.round(request.hopSeconds * rateHz));
    var layout =
        new WindowBatch.Layout(
            channels,
            request.edgesHz.isEmpty() ? usualEdgesHz(rateHz) : request.edgesHz,
            hopFrames,
            request.withPaper);
    batch = new WindowBatch(layout);
    papers = new PaperFeatures[layout.bands()];
    for (int band = 0; request.withPaper && band < papers.length; band++) {
      papers[band] = new PaperFeatures(layout.lowHz(band), layout.highHz(band), rateHz);
    }
    lastHoleFrame = new long[channels.channelCount()];
    framesSinceHole = new long[lastHoleFrame.length];
    Arrays.fill(lastHoleFrame, Long.MIN_VALUE / 2);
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

  /** Asks a tile's bank for what the windows need. The tile must then feed the result. */
  public TileWindows tile(SignalBank bank, int firstChannel, int lanes) {
    var tile = new TileWindows(batch.layout, bank, firstChannel, lanes);
    delayFrames = tile.delayFrames();
    tiles.add(tile);
    return tile;
  }

  /** Frames are about to come. Returns how many the tiles may take before {@link #passed}. */
  public int begin() {
    if (position < gapToFrame) {
      // Whole hops of a long gap are passed over, which keeps every count in step.
      long passed = (gapToFrame - position) / hopFrames * hopFrames;
      position += passed;
      nextOnset += passed;
      holdUntil(gapToFrame);
    }
    return (int) (nextOnset + windowFrames + delayFrames - position);
  }

  /** Says that a channel is bridged until a frame that is still to come. */
  public void bridged(int channel, long toFrame) {
    lastHoleFrame[channel] = Math.max(lastHoleFrame[channel], toFrame - 1);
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

    Arrays.fill(lastHoleFrame, gapToFrame - 1);
    holdUntil(Math.min(gapToFrame, gapFromFrame + delayFrames + windowFrames));
  }

  /** The signal has ended. Gives the windows that are still in the filters. */
  public void finish() {
    endFrame = Math.max(position, gapToFrame);
    holdUntil(position + delayFrames);
  }

  private void holdUntil(long frame) {
    while (position < frame) {
      for (int i = 0; i < tiles.size(); i++) {
        tiles.get(i).hold();
      }
      passed(1);
    }
  }

  /** Every tile has taken so many more frames. */
  public void passed(int frames) {
    position += frames;
    if (position == nextOnset + windowFrames + delayFrames) {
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
    for (int c = 0; c < lastHoleFrame.length; c++) {
      framesSinceHole[c] = onset - lastHoleFrame[c];
    }
    for (int i = 0; i < tiles.size(); i++) {
      for (int band = 0; band < papers.length; band++) {
        tiles.get(i).measure(batch, band, framesSinceHole, papers[band]);
      }
    }
    batch.showTo(consumer);
  }
}
