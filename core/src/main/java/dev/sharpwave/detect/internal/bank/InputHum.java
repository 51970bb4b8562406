package dev.sharpwave.detect.internal.bank;

import dev.sharpwave.dsp.internal.MainsNotch;
import dev.sharpwave.dsp.internal.Resampler;
import dev.sharpwave.dsp.internal.Rows;

/**
 * What the notch takes away, at the signal's own rate. The notch runs behind the input, so this is
 * the hum of a little earlier: by a whole number of periods at either mains frequency.
 */
public final class InputHum implements BankStage {
  private static final double COMMON_PERIOD_SECONDS = 0.1;
  private static final int REACH_ROWS = 8;

  private final Rows before;
  private final Rows after;
  private final MainsNotch notch;
  private final Resampler toInput;
  private final int lagRows;

  /** Minus the hum, with each row filed under the later instant that it stands for. */
  private final Rows negative;

  private final float[] minusOne;

  InputHum(BankDesign design, Rows before, Rows after, MainsNotch notch) {
    this.before = before;
    this.after = after;
    this.notch = notch;
    double baseHz = design.baseRateHz;
    toInput =
        new Resampler(
            baseHz, design.rateHz, baseHz / 2, REACH_ROWS / baseHz, baseHz / design.rateHz);
    double behindSeconds =
        (design.toBase.depth() / 2.0 + 1) / design.rateHz
            + (REACH_ROWS + 2 * design.rowsPerTick()) / baseHz;
    lagRows =
        (int)
            Math.round(
                Math.ceil(behindSeconds / COMMON_PERIOD_SECONDS) * COMMON_PERIOD_SECONDS * baseHz);
    int passRows = (int) Math.ceil(design.mostFrames * baseHz / design.rateHz);
    negative = new Rows(before.longestRun(), before.width()).keep(lagRows + passRows + REACH_ROWS);
    negative.extendTo(lagRows);
    minusOne = before.rowOf(-1);
  }

  @Override
  public void advance(long firstTick, long endTick) {
    for (long at = negative.end() - lagRows; at < after.end(); at++) {
      after.kernels().addProduct(after.at(at), minusOne, before.at(at), negative.next());
    }
  }

  /** Writes what removes the hum from a frame of the last pass, unless no lane has any. */
  public boolean cancelling(long frame, float[] out) {
    if (toInput.lastInput(frame) - toInput.depth() - lagRows >= notch.actedUntil()) {
      return false;
    }
    toInput.take(negative, frame, 0, out);
    return true;
  }
}
