package dev.sharpwave.io.internal.edf;

import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.reader.Track;
import dev.sharpwave.signal.internal.Units;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Turns EDF or BDF records, which hold one channel after another, into interleaved microvolts. */
final class EdfDecoder implements Track.Decoder {
  // A larger record is read in slices: some files are one record from start to end.
  private static final int MAX_SLICE_BYTES = 8 << 20;
  // What a tile reads and writes stays in the first-level cache.
  private static final int TILE_FRAMES = 32;
  private static final int TILE_CHANNELS = 64;
  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

  private final InputFile file;
  private final EdfHeader header;
  private final List<EdfHeader.Signal> signals;
  private final int channels;
  private final int sampleBytes;
  private final int recordFrames;
  private final int sliceFrames;
  private final byte[] slice;
  private final ByteBuffer sliceBuffer;
  private final float[] offsets;

  /** What a float could not hold of each offset. */
  private final float[] fractions;

  private final float[] gains;
  private long record;
  private int nextInRecord;
  private int loadedFrames;
  private int usedFrames;

  /** Decodes some signals that have the same number of samples in a record. */
  EdfDecoder(InputFile file, EdfHeader header, List<EdfHeader.Signal> signals) {
    this.file = file;
    this.header = header;
    this.signals = signals;
    channels = signals.size();
    sampleBytes = header.sampleBytes();
    recordFrames = signals.get(0).samplesPerRecord();
    // In proportion, so that the slices of all the file's rates together stay within the limit.
    long share = (long) recordFrames * MAX_SLICE_BYTES / header.recordBytes();
    sliceFrames = (int) Math.max(1, Math.min(recordFrames, share));
    slice = new byte[channels * sliceFrames * sampleBytes];
    sliceBuffer = ByteBuffer.wrap(slice);
    offsets = new float[channels];
    fractions = new float[channels];
    gains = new float[channels];
    for (int c = 0; c < channels; c++) {
      EdfHeader.Signal signal = signals.get(c);
      if (signal.isScaled()) {
        // Shifting before scaling keeps small values exact when the range is wide.
        double offset = signal.physicalMin() / signal.step() - signal.digitalMin();
        offsets[c] = (float) offset;
        fractions[c] = (float) (offset - offsets[c]);
        gains[c] = (float) (signal.step() * Units.scale(signal.unit()));
      }
    }
  }

  @Override
  public void decode(float[] out, int frames) throws IOException {
    for (int done = 0; done < frames; ) {
      if (usedFrames == loadedFrames) {
        load();
      }
      int count = Math.min(frames - done, loadedFrames - usedFrames);
      for (int c = 0; c < channels; c += TILE_CHANNELS) {
        for (int f = 0; f < count; f += TILE_FRAMES) {
          tile(c, usedFrames + f, Math.min(TILE_FRAMES, count - f), out, (done + f) * channels);
        }
      }
      usedFrames += count;
      done += count;
    }
  }

  @Override
  public void skip(long frames, int channelCount) {
    long next = record * recordFrames + nextInRecord - (loadedFrames - usedFrames) + frames;
    record = next / recordFrames;
    nextInRecord = (int) (next % recordFrames);
    usedFrames = loadedFrames;
  }

  private void load() throws IOException {
    int frames = Math.min(sliceFrames, recordFrames - nextInRecord);
    int stride = sliceFrames * sampleBytes;
    long position = header.position(record) + (long) nextInRecord * sampleBytes;
    for (int c = 0; c < channels; ) {
      // Neighbours in a whole record are read in one call.
      int end = c + 1;
      while (frames == recordFrames
          && end < channels
          && signals.get(end).byteOffset() == signals.get(end - 1).byteOffset() + stride) {
        end++;
      }
      sliceBuffer.limit((end - 1) * stride + frames * sampleBytes).position(c * stride);
      file.fill(sliceBuffer, position + signals.get(c).byteOffset());
      c = end;
    }
    loadedFrames = frames;
    usedFrames = 0;
    nextInRecord += frames;
    if (nextInRecord == recordFrames) {
      nextInRecord = 0;
      record++;
    }
  }

  private void tile(int firstChannel, int firstFrame, int frames, float[] out, int outStart) {
    int c = firstChannel;
    int end = Math.min(channels, c + TILE_CHANNELS);
    for (; sampleBytes == 2 && c + 4 <= end; c += 4) {
      fourChannels(c, firstFrame, frames, out, outStart + c);
    }
    for (; c < end; c++) {
      int at = (c * sliceFrames + firstFrame) * sampleBytes;
      for (int f = 0; f < frames; f++, at += sampleBytes) {
        int value = sampleBytes == 2 ? shortAt(at) : (shortAt(at) & 0xFFFF) | slice[at + 2] << 16;
        out[outStart + f * channels + c] = (value + offsets[c] + fractions[c]) * gains[c];
      }
    }
  }

  private void fourChannels(int c, int firstFrame, int frames, float[] out, int to) {
    int stride = 2 * sliceFrames;
    int from = c * stride + 2 * firstFrame;
    float offset0 = offsets[c];
    float offset1 = offsets[c + 1];
    float offset2 = offsets[c + 2];
    float offset3 = offsets[c + 3];
    float fraction0 = fractions[c];
    float fraction1 = fractions[c + 1];
    float fraction2 = fractions[c + 2];
    float fraction3 = fractions[c + 3];
    float gain0 = gains[c];
    float gain1 = gains[c + 1];
    float gain2 = gains[c + 2];
    float gain3 = gains[c + 3];
    for (int i = from; i < from + 2 * frames; i += 2, to += channels) {
      out[to] = (shortAt(i) + offset0 + fraction0) * gain0;
      out[to + 1] = (shortAt(i + stride) + offset1 + fraction1) * gain1;
      out[to + 2] = (shortAt(i + 2 * stride) + offset2 + fraction2) * gain2;
      out[to + 3] = (shortAt(i + 3 * stride) + offset3 + fraction3) * gain3;
    }
  }

  private short shortAt(int index) {
    return (short) SHORTS.get(slice, index);
  }
}
