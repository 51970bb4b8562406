package dev.sharpwave.io.internal;

import dev.sharpwave.io.internal.EdfHeader.Signal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.List;

/** Turns EDF records, which hold one channel after another, into interleaved microvolts. */
final class EdfDecoder {
  // A larger record is read in slices: some files are one record from start to end.
  private static final int MAX_SLICE_BYTES = 8 << 20;
  // The output rows of one tile stay in the first-level cache while all channels are filled in.
  private static final int TILE_FRAMES = 16;

  private final InputFile file;
  private final EdfHeader header;
  private final List<Signal> signals;
  private final int channels;
  private final int recordFrames;
  private final int sliceFrames;
  private final boolean readsWholeRecords;
  private final ByteBuffer bytes;
  private final ShortBuffer shorts;
  private final short[] slice;
  private final float[] offsets;
  private final float[] gains;
  private long loadedRecord = -1;
  private int loadedFrame;

  EdfDecoder(InputFile file, EdfHeader header, EdfChannels chosen) {
    this.file = file;
    this.header = header;
    signals = chosen.signals();
    channels = signals.size();
    recordFrames = chosen.samplesPerRecord();
    readsWholeRecords = header.recordBytes() <= MAX_SLICE_BYTES;
    sliceFrames = Math.min(recordFrames, MAX_SLICE_BYTES / 2 / channels);
    int bufferBytes = readsWholeRecords ? (int) header.recordBytes() : 2 * sliceFrames;
    bytes = ByteBuffer.allocateDirect(bufferBytes).order(ByteOrder.LITTLE_ENDIAN);
    shorts = bytes.asShortBuffer();
    slice = new short[channels * sliceFrames];
    offsets = new float[channels];
    gains = new float[channels];
    for (int c = 0; c < channels; c++) {
      Signal signal = signals.get(c);
      // Shifting before scaling keeps small values exact when the range is wide.
      offsets[c] = (float) (signal.physicalMin() / signal.step() - signal.digitalMin());
      gains[c] = (float) EdfChannels.microvoltsPerStep(signal);
    }
  }

  /** Decodes frames of one record, from {@code frame} on, and returns how many: at least one. */
  int decode(long record, int frame, int maxFrames, float[] out, int outFrame) throws IOException {
    int inSlice = frame % sliceFrames;
    int sliceStart = frame - inSlice;
    int sliceLength = Math.min(sliceFrames, recordFrames - sliceStart);
    if (record != loadedRecord || sliceStart != loadedFrame) {
      load(record, sliceStart, sliceLength);
    }
    int frames = Math.min(maxFrames, sliceLength - inSlice);
    for (int done = 0; done < frames; done += TILE_FRAMES) {
      tile(inSlice + done, Math.min(TILE_FRAMES, frames - done), out, (outFrame + done) * channels);
    }
    return frames;
  }

  private void load(long record, int firstFrame, int frames) throws IOException {
    loadedRecord = -1;
    long position = header.position(record);
    if (readsWholeRecords) {
      file.fill(bytes.clear(), position);
    }
    for (int c = 0; c < channels; c++) {
      long byteOffset = signals.get(c).byteOffset();
      if (readsWholeRecords) {
        shorts.get((int) (byteOffset / 2), slice, c * sliceFrames, frames);
      } else {
        file.fill(bytes.clear().limit(2 * frames), position + byteOffset + 2L * firstFrame);
        shorts.get(0, slice, c * sliceFrames, frames);
      }
    }
    loadedRecord = record;
    loadedFrame = firstFrame;
  }

  private void tile(int firstFrame, int frames, float[] out, int outStart) {
    int c = 0;
    for (; c + 4 <= channels; c += 4) {
      fourChannels(c, c * sliceFrames + firstFrame, frames, out, outStart + c);
    }
    for (; c < channels; c++) {
      int from = c * sliceFrames + firstFrame;
      for (int f = 0; f < frames; f++) {
        out[outStart + f * channels + c] = (slice[from + f] + offsets[c]) * gains[c];
      }
    }
  }

  private void fourChannels(int c, int from, int frames, float[] out, int to) {
    short[] in = slice;
    int stride = sliceFrames;
    float offset0 = offsets[c];
    float offset1 = offsets[c + 1];
    float offset2 = offsets[c + 2];
    float offset3 = offsets[c + 3];
    float gain0 = gains[c];
    float gain1 = gains[c + 1];
    float gain2 = gains[c + 2];
    float gain3 = gains[c + 3];
    for (int i = from; i < from + frames; i++, to += channels) {
      out[to] = (in[i] + offset0) * gain0;
      out[to + 1] = (in[i + stride] + offset1) * gain1;
      out[to + 2] = (in[i + 2 * stride] + offset2) * gain2;
      out[to + 3] = (in[i + 3 * stride] + offset3) * gain3;
    }
  }
}
