package dev.sharpwave.io.internal.input;

import java.nio.ByteBuffer;

/** How a binary file stores one number. */
public enum SampleType {
  INT_8(1),
  INT_16(2),
  UINT_16(2),
  INT_32(4),
  INT_64(8),
  IEEE_FLOAT_32(4),
  IEEE_FLOAT_64(8);

  public final int bytes;

  SampleType(int bytes) {
    this.bytes = bytes;
  }

  public double get(ByteBuffer in, int at) {
    return switch (this) {
      case INT_8 -> in.get(at);
      case INT_16 -> in.getShort(at);
      case UINT_16 -> Short.toUnsignedInt(in.getShort(at));
      case INT_32 -> in.getInt(at);
      case INT_64 -> (double) in.getLong(at);
      case IEEE_FLOAT_32 -> in.getFloat(at);
      case IEEE_FLOAT_64 -> in.getDouble(at);
    };
  }
}
