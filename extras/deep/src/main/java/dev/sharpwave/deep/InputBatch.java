package dev.sharpwave.deep;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import dev.sharpwave.classify.Scalogram;

/** A batch of what a network sees: the middles of maps, each perhaps shifted or mirrored. */
final class InputBatch {
  /** 192 ms, which holds the longest HFO and leaves room to shift it. */
  private static final int COLUMNS = 96;

  private static final int CHANNELS = 2;

  private final int rows;
  private final float[] values;
  private int count;

  InputBatch(int capacity, int rows) {
    this.rows = rows;
    values = new float[capacity * rows * COLUMNS * CHANNELS];
  }

  InputBatch add(float[][] map, int shiftColumns, boolean mirrored) {
    int first = (Scalogram.COLUMNS - COLUMNS) / 2 + shiftColumns;
    int at = count++ * rows * COLUMNS * CHANNELS;
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < COLUMNS; column++) {
        // The root brings back the faint traces that the map presses toward zero.
        values[at++] =
            (float) Math.sqrt(map[row][first + (mirrored ? COLUMNS - 1 - column : column)]);
        // A convolution cannot otherwise tell at which frequency it is.
        values[at++] = (float) row / rows - 0.5f;
      }
    }
    return this;
  }

  /** The channels lie last in memory, where PyTorch pools and convolves fastest. */
  NDArray toTensor(NDManager manager) {
    return manager.create(values, new Shape(count, rows, COLUMNS, CHANNELS)).transpose(0, 3, 1, 2);
  }
}
