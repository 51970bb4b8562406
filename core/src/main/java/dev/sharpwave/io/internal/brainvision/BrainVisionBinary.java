package dev.sharpwave.io.internal.brainvision;

import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.SampleType;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.io.internal.reader.Track;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Binary BrainVision data, frame after frame or channel after channel. */
final class BrainVisionBinary implements BrainVisionSamples {
  private static final int SLICE_BYTES = 4 << 20;

  private final InputFile file;
  private final boolean byFrame;
  private final double[] gains;
  private final SampleType type;
  private final ByteOrder order;
  private final long startByte;
  private final long frames;

  BrainVisionBinary(
      InputFile file,
      BrainVisionHeader header,
      boolean byFrame,
      double[] gains,
      ReadContext context)
      throws IOException {
    this.file = file;
    this.byFrame = byFrame;
    this.gains = gains;
    type =
        SampleType.valueOf(
            header.choice(
                "BinaryFormat", "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32", "IEEE_FLOAT_64"));
    order =
        header.choice("UseBigEndianOrder", "NO", "YES").equals("YES")
            ? ByteOrder.BIG_ENDIAN
            : ByteOrder.LITTLE_ENDIAN;
    header.whole("SegmentHeaderSize", 0, 0);
    startByte = header.whole("DataOffset", 0, file.size());
    long bytes = file.size() - startByte - header.whole("TrailerSize", 0, file.size() - startByte);
    long frameBytes = (long) gains.length * type.bytes;
    frames = bytes / frameBytes;
    long stated = header.whole("DataPoints", 0, 1L << 50);
    if (!byFrame && (bytes % frameBytes != 0 || (stated > 0 && stated != frames))) {
      // With the wrong length, every channel but the first would be read from the wrong place.
      throw file.error(
          "its %s bytes do not fit the header's NumberOfChannels and DataPoints, so it is unclear where each channel starts"
              .formatted(bytes));
    } else if (bytes % frameBytes != 0) {
      context.warn("the last " + bytes % frameBytes + " bytes, less than a frame, are left out");
    }
  }

  @Override
  public long frames() {
    return frames;
  }

  @Override
  public Track.Decoder open(int[] chosen) {
    return new Slices(chosen);
  }

  private final class Slices implements Track.Decoder {
    private final int[] chosen;
    private final int sliceFrames = (int) Math.min(frames, SLICE_BYTES / gains.length / type.bytes);
    private final ByteBuffer slice =
        ByteBuffer.allocate(sliceFrames * gains.length * type.bytes).order(order);
    private long frame;
    private long loadedFrom = -1;

    Slices(int[] chosen) {
      this.chosen = chosen;
    }

    @Override
    public void decode(float[] out, int count) throws IOException {
      int frameStep = type.bytes * (byFrame ? gains.length : 1);
      int channelStep = type.bytes * (byFrame ? 1 : sliceFrames);
      for (int f = 0, to = 0; f < count; f++, frame++) {
        int inSlice = (int) (frame % sliceFrames);
        if (frame - inSlice != loadedFrom) {
          loadedFrom = frame - inSlice;
          load((int) Math.min(sliceFrames, frames - loadedFrom));
        }
        for (int c : chosen) {
          out[to++] = (float) (gains[c] * type.get(slice, inSlice * frameStep + c * channelStep));
        }
      }
    }

    @Override
    public void skip(long count, int channels) {
      frame += count;
    }

    private void load(int count) throws IOException {
      if (byFrame) {
        file.fill(
            slice.clear().limit(count * gains.length * type.bytes),
            startByte + loadedFrom * gains.length * type.bytes);
      } else {
        for (int c : chosen) {
          slice
              .limit((c * sliceFrames + count) * type.bytes)
              .position(c * sliceFrames * type.bytes);
          file.fill(slice, startByte + (c * frames + loadedFrom) * type.bytes);
        }
      }
      slice.clear();
    }
  }
}
