package dev.sharpwave.io.internal;

import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.io.IOException;
import java.util.List;

/** A recording whose channels are listed pairs of another's. */
final class PairedRecording implements Recording {
  private static final int MOST_SAMPLES = 1 << 17;

  final Recording recorded;
  private final Derivation pairs;
  private final float[] chunk;

  PairedRecording(Recording recorded, Derivation pairs) {
    this.recorded = recorded;
    this.pairs = pairs;
    chunk = new float[Math.max(MOST_SAMPLES, pairs.recordedChannels())];
  }

  @Override
  public SignalSpec signal() {
    return pairs.output();
  }

  @Override
  public long frameCount() {
    return recorded.frameCount();
  }

  @Override
  public int read(float[] interleaved, int maxFrames) throws IOException {
    if ((long) maxFrames * signal().channelCount() > interleaved.length) {
      throw new IllegalArgumentException(
          "an array of %s samples does not hold %s frames"
              .formatted(interleaved.length, maxFrames));
    }
    int frames = recorded.read(chunk, Math.min(maxFrames, chunk.length / pairs.recordedChannels()));
    pairs.apply(chunk, 0, frames, interleaved);
    return frames;
  }

  @Override
  public long skipGap() throws IOException {
    return recorded.skipGap();
  }

  @Override
  public List<Annotation> annotations() throws IOException {
    return recorded.annotations();
  }

  @Override
  public List<String> warnings() {
    return recorded.warnings();
  }

  @Override
  public void close() throws IOException {
    recorded.close();
  }
}
