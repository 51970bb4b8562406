package dev.sharpwave.io.internal.edf;

import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.reader.Track;
import dev.sharpwave.kernel.internal.Kernels;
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
  // A cache line of each channel's 16-bit samples.
  private static final int TILE_PAIRS = 16;

  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private final InputFile file;
  private final EdfHeader header;
  private final List<EdfHeader.Signal> signals;
  private final int channels;
  private final int sampleBytes;
  private final int recordFrames;
  private final int sliceFrames;
  private final byte[] slice;
  private final ByteBuffer sliceBuffer;
  private final int[] pairs;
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
    pairs = new int[TILE_PAIRS * channels];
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
      if (sampleBytes == 2 && count > 1) {
        count = 2 * Math.min(TILE_PAIRS, count / 2);
        decodePairs(count / 2, out, done * channels);
      } else {
        count = Math.min(2 * TILE_PAIRS, count);
        decodeSingly(count, out, done * channels);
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

  /** Interleaves two frames at a time, which halves the moves, and then scales whole rows. */
  private void decodePairs(int count, float[] out, int to) {
    for (int c = 0; c < channels; c++) {
      int at = 2 * (c * sliceFrames + usedFrames);
      for (int p = 0; p < count; p++) {
        pairs[p * channels + c] = (int) INTS.get(slice, at + 4 * p);
      }
    }
    for (int p = 0; p < count; p++) {
      Kernels.CHOSEN.scalePairs(
          pairs, p * channels, offsets, fractions, gains, out, to + 2 * p * channels);
    }
  }

  private void decodeSingly(int frames, float[] out, int to) {
    for (int c = 0; c < channels; c++) {
      int at = (c * sliceFrames + usedFrames) * sampleBytes;
      for (int f = 0; f < frames; f++, at += sampleBytes) {
        int value = sampleBytes == 2 ? shortAt(at) : (shortAt(at) & 0xFFFF) | slice[at + 2] << 16;
        out[to + f * channels + c] = (value + offsets[c] + fractions[c]) * gains[c];
      }
    }
  }

  private short shortAt(int index) {
    return (short) SHORTS.get(slice, index);
  }
}
