package dev.sharpwave.lsl.internal.protocol;

import java.util.Locale;

/** The type of a stream's values. */
public enum ValueFormat {
  FLOAT32(1, 4, 0),
  DOUBLE64(2, 8, 16_777_217),
  STRING(3, 0, 0),
  INT32(4, 4, 65_537),
  INT16(5, 2, 257),
  INT8(6, 1, 1),
  INT64(7, 8, 2_147_483_649L);

  public final int liblslCode;
  public final int valueBytes;
  final long testPatternBase;

  ValueFormat(int liblslCode, int valueBytes, long testPatternBase) {
    this.liblslCode = liblslCode;
    this.valueBytes = valueBytes;
    this.testPatternBase = testPatternBase;
  }

  /** The name used in a stream's XML. */
  public String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
