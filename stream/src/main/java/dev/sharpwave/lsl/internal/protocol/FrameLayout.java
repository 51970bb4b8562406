package dev.sharpwave.lsl.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The layout of frames on the wire: a tag, perhaps a timestamp, then one value a channel. */
public final class FrameLayout {
  /** The frame's time is the previous one plus the sampling interval. */
  public static final byte TAG_DEDUCED = 1;

  /** The frame's time follows the tag. */
  public static final byte TAG_STAMPED = 2;

  public static final int STAMP_BYTES = 1 + Double.BYTES;
  private static final double TEST_TIMESTAMP = 123456.789;

  private FrameLayout() {}

  /** Avoids 0, which liblsl reads as "now" or "no frame", and -1, which it reads as "deduce". */
  public static double wireTimestamp(double timestamp) {
    return timestamp == 0 || timestamp == -1 ? timestamp + 1e-12 : timestamp;
  }

  /** Begins a frame that carries its own timestamp. */
  public static ByteBuffer putStamp(ByteBuffer out, double timestamp) {
    return out.put(TAG_STAMPED).putDouble(wireTimestamp(timestamp));
  }

  /** The two frames that open every feed, by which the ends check that they agree on layout. */
  public static ByteBuffer testPattern(ValueFormat format, int channelCount, ByteOrder order) {
    ByteBuffer out = ByteBuffer.allocate(2 * (STAMP_BYTES + 8 * channelCount)).order(order);
    for (int offset : new int[] {4, 2}) {
      putStamp(out, TEST_TIMESTAMP);
      for (int channel = 0; channel < channelCount; channel++) {
        long size = format.testPatternBase + offset + channel;
        int sign = channel % 2 == 0 ? 1 : -1;
        switch (format) {
          case FLOAT32 -> out.putFloat((float) (sign * size));
          case DOUBLE64 -> out.putDouble((double) (sign * size));
          case INT8 -> out.put((byte) (sign * (size % Byte.MAX_VALUE)));
          case INT16 -> out.putShort((short) (sign * (size % Short.MAX_VALUE)));
          case INT32 -> out.putInt((int) (sign * size));
          case INT64 -> out.putLong(sign * size);
          case STRING -> putString(out, Integer.toString(sign * (channel + 10)).getBytes(UTF_8));
        }
      }
    }
    return out.flip();
  }

  /** Writes the width of the length, the length and the bytes: at most 5 more than the text. */
  public static void putString(ByteBuffer out, byte[] text) {
    if (text.length <= 0xFF) {
      out.put((byte) 1).put((byte) text.length);
    } else {
      out.put((byte) 4).putInt(text.length);
    }
    out.put(text);
  }

  /** Converts one frame's values, starting at byte {@code at}, without moving the buffer. */
  public static void getValues(
      ValueFormat format, ByteBuffer in, int at, float[] out, int start, int count) {
    switch (format) {
      case FLOAT32 -> {
        for (int i = 0; i < count; i++) {
          out[start + i] = in.getFloat(at + 4 * i);
        }
      }
      case DOUBLE64 -> {
        for (int i = 0; i < count; i++) {
          out[start + i] = (float) in.getDouble(at + 8 * i);
        }
      }
      case INT8 -> {
        for (int i = 0; i < count; i++) {
          out[start + i] = in.get(at + i);
        }
      }
      case INT16 -> {
        for (int i = 0; i < count; i++) {
          out[start + i] = in.getShort(at + 2 * i);
        }
      }
      case INT32 -> {
        for (int i = 0; i < count; i++) {
          out[start + i] = (float) in.getInt(at + 4 * i);
        }
      }
      case INT64 -> {
        for (int i = 0; i < count; i++) {
          out[start + i] = (float) in.getLong(at + 8 * i);
        }
      }
      case STRING -> throw new IllegalStateException("a string stream has no numbers");
    }
  }
}
