package dev.sharpwave.feature.internal;

import dev.sharpwave.dsp.internal.Rows;
import java.util.Arrays;

/** The latest rows of a signal, by age; zero before its start. */
final class RowHistory {
  private final Rows rows;
  private final int length;
  private long added;

  RowHistory(int length, int lanes) {
    rows = new Rows(length, lanes);
    this.length = length;
  }

  void add(float[] row) {
    float[] newest = rows.at(added++);
    System.arraycopy(row, 0, newest, 0, newest.length);
  }

  /** Returns an earlier row; the newest has age 0. */
  float[] row(int age) {
    return rows.at(added - 1 - age);
  }

  /** Fills {@code out} with one lane's latest samples, oldest first. */
  void copyLane(int lane, float[] out) {
    rows.gather(lane, added - out.length, out);
  }

  void reset() {
    for (int age = 0; age < length; age++) {
      Arrays.fill(row(age), 0);
    }
  }
}
