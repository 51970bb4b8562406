package dev.sharpwave.detect.internal.bank;

import dev.sharpwave.dsp.internal.Baseline;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalyticBand;
import dev.sharpwave.feature.internal.Band;

/** A band's power at each tick of the clock, in means of its background. */
public final class Envelope implements BankStage {
  private static final int QUICK_ORDER = 2;

  private final AnalyticBand band;
  private final int rowsPerTick;
  private final int lagTicks;
  private final Baseline baseline;
  private final Rows powers;

  private Envelope(SignalBank bank, AnalyticBand band, int rowsPerTick, int lagTicks) {
    this.band = band;
    this.rowsPerTick = rowsPerTick;
    this.lagTicks = lagTicks;
    baseline = bank.baseline(Baseline.ENVELOPE_SHARE);
    band.real().keep(2 * band.reach() + lagTicks);
    powers = new Rows(SignalBank.ROUND_TICKS, bank.width());
  }

  static Envelope quick(SignalBank bank, Band of) {
    boolean slow = of == Band.SPIKE;
    int rowsPerTick = slow ? 1 : bank.rowsPerTick();
    int reach =
        switch (of) {
          case SPIKE -> 7;
          case RIPPLE -> 5;
          case FAST_RIPPLE -> 3;
        };
    Rows in = slow ? bank.ticks() : bank.slope();
    double rateHz = rowsPerTick * BankDesign.TICK_RATE_HZ;
    var band = new AnalyticBand(in, false, rateHz, of.lowHz(), of.highHz(), QUICK_ORDER, reach);
    return new Envelope(bank, band, rowsPerTick, slow ? BankDesign.TICK_LAG : 0);
  }

  static Envelope ofPaper(SignalBank bank, double lowHz, double highHz) {
    double rateHz = bank.rowsPerTick() * BankDesign.TICK_RATE_HZ;
    return new Envelope(
        bank, AnalyticBand.ofSlope(bank.slope(), rateHz, lowHz, highHz), bank.rowsPerTick(), 0);
  }

  @Override
  public void advance(long firstTick, long endTick) {
    band.advance();
    for (long tick = firstTick; tick < endTick; tick++) {
      long instant = newestInstant(tick);
      baseline.follow(tick, band.real().at(instant), band.imaginaryAt(instant), powers.next());
    }
  }

  public AnalyticBand band() {
    return band;
  }

  /** The newest instant of the band that can be read at a tick of the clock. */
  public long newestInstant(long tick) {
    return (tick - lagTicks) * rowsPerTick - band.reach();
  }

  /** By the tick of the clock at which each was measured. */
  public Rows powers() {
    return powers;
  }

  /** The mean power of one lane's background. */
  public float background(int lane) {
    return baseline.mean(lane);
  }

  /** How many ticks after an instant its power is measured. */
  public int delayTicks() {
    double rows = band.reach() + band.groupDelayRows((band.lowHz() + band.highHz()) / 2);
    return lagTicks + (int) Math.round(rows / rowsPerTick);
  }
}
