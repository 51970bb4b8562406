package dev.sharpwave.detect.internal.bank;

import dev.sharpwave.detect.internal.frontend.InputSlope;
import dev.sharpwave.dsp.internal.Baseline;
import dev.sharpwave.dsp.internal.LearningRates;
import dev.sharpwave.dsp.internal.MainsNotch;
import dev.sharpwave.dsp.internal.Resampler;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One tile's signal in all the forms that its readers have asked for. They ask as they are built,
 * and two that ask for the same get the same.
 *
 * <p>The bank works in passes. In each, one stage after another runs along all the ticks that the
 * frames so far allow, and then the readers go through those ticks. A pass never leaves a round of
 * 50 ms, and baselines and notches change only between rounds. So where a chunk ends changes
 * nothing.
 */
public final class SignalBank {
  /** Ticks in a round, whose last is a multiple of this. */
  public static final int ROUND_TICKS = LearningRates.HOPS_PER_ROUND * AnalysisClock.TICKS_PER_HOP;

  /** Far below any signal; it keeps the filters of a silent lane out of slow denormal numbers. */
  private static final float DITHER_UV = 1e-11f;

  private final BankDesign design;
  private final int lanes;
  private final InputSlope input;
  private final LearningRates learning;
  private final List<BankStage> stages = new ArrayList<>();
  private final List<Baseline> baselines = new ArrayList<>();
  private final Map<String, Object> parts = new HashMap<>();
  private @Nullable MainsNotch notch;
  private int noise = 1;
  private long ticks;
  private long endedTicks = 1 - ROUND_TICKS;

  public SignalBank(BankDesign design, int lanes) {
    this.design = design;
    this.lanes = lanes;
    input = new InputSlope(design.checks, design.mostFrames, lanes);
    learning = new LearningRates(width());
  }

  public InputSlope input() {
    return input;
  }

  public LearningRates learning() {
    return learning;
  }

  /** The length of a row, which may have unused lanes at its end. */
  public int width() {
    return input.rows().width();
  }

  /** Rows of {@link #slope} in a tick. */
  public int rowsPerTick() {
    return design.rowsPerTick();
  }

  /** The change from row to row without mains hum, at 300, 600 or 1200 Hz. */
  public Rows slope() {
    return part("slope", this::newSlope);
  }

  /** One lane of that at the rate of the clock, for stretches up to so many samples old. */
  public FineSlope fineSlope(int pastSamples) {
    return new FineSlope(slope(), design.baseRateHz, pastSamples);
  }

  /** The change from tick to tick below 90 Hz, {@link BankDesign#TICK_LAG} behind the clock. */
  public Rows ticks() {
    return part("ticks", () -> resampled(slope(), design.toTicks, ROUND_TICKS));
  }

  /** The change from row to row of the ticks at a slower rate, through a filter. */
  public Rows slower(Resampler fromTicks) {
    return resampled(ticks(), fromTicks, ROUND_TICKS / 2);
  }

  /** A band of the slope, through filters that are short enough for a gate. */
  public Envelope envelope(Band band) {
    return part("quick " + band, () -> staged(Envelope.quick(this, band)));
  }

  /** A band of the signal, through the filters of Chaibi et al. */
  public Envelope paperEnvelope(double lowHz, double highHz) {
    return part(lowHz + "-" + highHz, () -> staged(Envelope.ofPaper(this, lowHz, highHz)));
  }

  public Wavelets wavelets() {
    return part("wavelets", () -> staged(new Wavelets(this)));
  }

  /** The short-time spectrum, which needs a rate that carries HFOs. */
  public WhitenedMap map() {
    return part("map", () -> staged(new WhitenedMap(this, Band.highestAt(design.rateHz))));
  }

  /** What the notch takes from the input's slope, or null if it is switched off. */
  public @Nullable InputHum hum() {
    if (design.mainsHz.length == 0) {
      return null;
    }
    Rows after = slope();
    return part(
        "hum", () -> staged(new InputHum(design, base(), after, Objects.requireNonNull(notch))));
  }

  /** How many of these frames the next pass can take. */
  public int room(int frames) {
    long needed = lastFrame(lastTickOfRound()) + 1 - input.rows().end();
    return (int) Math.min(Math.min(frames, design.mostFrames), needed);
  }

  /** The newest frame of the input that a tick waits for. */
  public long lastFrame(long tick) {
    return design.toBase.lastInput(tick * rowsPerTick());
  }

  /** The ticks that have been run. */
  public long tickCount() {
    return ticks;
  }

  /** The end of the ticks that the next pass can run. */
  public long readyTicks() {
    long end = ticks;
    for (long last = lastTickOfRound(); end <= last && lastFrame(end) < input.rows().end(); ) {
      end++;
    }
    return end;
  }

  /**
   * Runs every stage up to the {@link #readyTicks}, of which there may be none.
   *
   * @param planner is first given each hop among them, to say which lanes learn from it
   */
  public void advance(long endTick, LongConsumer planner) {
    for (long tick = ticks; tick < endTick; tick++) {
      if (tick % AnalysisClock.TICKS_PER_HOP == 0) {
        planner.accept(tick / AnalysisClock.TICKS_PER_HOP);
      }
    }
    for (int i = 0; i < stages.size(); i++) {
      stages.get(i).advance(ticks, endTick);
    }
    ticks = endTick;
  }

  /** Once the readers have been through a pass, ends the round if that is over, and says so. */
  public boolean endRoundIfDue() {
    if (ticks != endedTicks + ROUND_TICKS) {
      return false;
    }
    endedTicks = ticks;
    learning.endRound(baselines);
    if (notch != null) {
      notch.endRound();
    }
    return true;
  }

  /** Learns a lane's hum anew, after a break in which its phase and size may have changed. */
  public void relearnHum(int lane) {
    if (notch != null) {
      notch.restart(lane);
    }
  }

  private long lastTickOfRound() {
    return (ticks + ROUND_TICKS - 1) / ROUND_TICKS * ROUND_TICKS;
  }

  Baseline baseline(float share) {
    var baseline = new Baseline(learning, share);
    baselines.add(baseline);
    return baseline;
  }

  private Rows base() {
    return part("base", this::newBase);
  }

  private Rows newBase() {
    Rows in = input.rows().keep(design.toBase.depth());
    var base = new Rows(ROUND_TICKS * rowsPerTick(), width());
    stages.add(
        (firstTick, endTick) -> {
          // It does not wait for a tick, so that a notice finds most of the work done.
          long last = lastTickOfRound() * rowsPerTick();
          long surelyReady = (endTick - 1) * rowsPerTick();
          for (long row = base.end();
              row <= surelyReady || (row <= last && design.toBase.lastInput(row) < in.end());
              row++) {
            noise = noise * 1_664_525 + 1_013_904_223;
            design.toBase.take(in, row, noise < 0 ? -DITHER_UV : DITHER_UV, base.next());
          }
        });
    return base;
  }

  private Rows newSlope() {
    if (design.mainsHz.length == 0) {
      return base();
    }
    var made = new MainsNotch(base(), lanes, design.baseRateHz, design.mainsHz);
    notch = made;
    stages.add((firstTick, endTick) -> made.advance());
    return made.output();
  }

  private Rows resampled(Rows in, Resampler resampler, int longestRun) {
    in.keep(resampler.depth());
    var out = new Rows(longestRun, width());
    stages.add((firstTick, endTick) -> resampler.advance(in, out));
    return out;
  }

  private <T extends BankStage> T staged(T stage) {
    stages.add(stage);
    return stage;
  }

  /** A part may ask for others as it is made, which a map's own method would not allow. */
  @SuppressWarnings("unchecked") // Each name has one type.
  private <T> T part(String name, Supplier<T> maker) {
    if (!parts.containsKey(name)) {
      parts.put(name, maker.get());
    }
    return (T) Objects.requireNonNull(parts.get(name));
  }
}
