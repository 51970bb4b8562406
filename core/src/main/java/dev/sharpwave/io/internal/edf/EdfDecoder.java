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
  // So many frames of the output stay in the cache while one channel after another is written.
  private static final int RUN_FRAMES = 32;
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
      int count = Math.min(RUN_FRAMES, Math.min(frames - done, loadedFrames - usedFrames));
      for (int c = 0; c < channels; c++) {
        decode(c, count, out, done * channels + c);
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

  private void decode(int channel, int frames, float[] out, int to) {
    int at = (channel * sliceFrames + usedFrames) * sampleBytes;
    float offset = offsets[channel];
    float fraction = fractions[channel];
    float gain = gains[channel];
    int stride = channels;
    if (sampleBytes == 2) {
      for (int f = 0; f < frames; f++) {
        out[to + f * stride] = (shortAt(at + 2 * f) + offset + fraction) * gain;
      }
    } else {
      for (int f = 0; f < frames; f++) {
        int value = (shortAt(at + 3 * f) & 0xFFFF) | slice[at + 3 * f + 2] << 16;
        out[to + f * stride] = (value + offset + fraction) * gain;
      }
    }
  }

  private short shortAt(int index) {
    return (short) SHORTS.get(slice, index);
  }
}
