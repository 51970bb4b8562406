package dev.sharpwave.detect.internal.seizure.depth;

import dev.sharpwave.detect.internal.scoring.ModelScorers;
import dev.sharpwave.detect.internal.second.PairMeasures;
import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.detect.internal.seizure.vote.EvidenceRule;
import dev.sharpwave.dsp.internal.Quantiles;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.LocalPairs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Judges each pair of contacts by itself, since inside the skull a seizure may stay on one. Each
 * adds up its excess over a threshold: Page's cumulative sum.
 *
 * <p>A channel whose name says nothing may be on the scalp, among muscles and loose electrodes. So
 * only the one onset that nothing there resembles counts for it.
 */
public final class ContactJudge implements Seconds.Reader {
  // In doublings of power over the background.
  private static final float FAST_RISE = 3.5f;
  private static final float LINE_LENGTH_RISE = 2;
  private static final float POWER_RISE = 2.2f;

  /** A rise that all pairs share is a change of gain, unless the spectrum has changed so much. */
  private static final float RESHAPED = 1.1f;

  /** No second counts for more, so that a brief burst of any size raises no alarm. */
  private static final float MOST_EXCESS = 1.5f;

  private static final float ALARM_EVIDENCE = 9;

  /** From this on a pair's background stands still, and it counts among a seizure's contacts. */
  private static final float RISEN_EVIDENCE = 2;

  /** By this much the thresholds fall from the least sensitivity to the greatest. */
  private static final float SENSITIVITY_RANGE = 1.2f;

  /** A seizure goes on while a pair is no further under its threshold. */
  private static final float GOING_ON_MARGIN = 0.5f;

  private static final double LAG_SECONDS = 1.5;

  private final double rateHz;
  private final DoubleSupplier sensitivity;
  private final @Nullable ContactPair[] pairs;
  private final List<ContactPair> usable = new ArrayList<>();
  private final List<ContactPair> risen = new ArrayList<>();
  private final float[] rises;
  private boolean holding;
  private long frame;

  /** Begins to read the seconds of a signal's channels. */
  public ContactJudge(Seconds seconds, SignalSpec channels, DoubleSupplier sensitivity) {
    this.sensitivity = sensitivity;
    rateHz = channels.sampleRateHz();
    pairs = new ContactPair[seconds.pairs().size()];
    for (int i = 0; i < pairs.length; i++) {
      LocalPairs.Pair pair = seconds.pairs().get(i);
      if (pair.place() != LocalPairs.Place.SCALP) {
        pairs[i] = new ContactPair(pair, channels.labels(), rateHz);
      }
    }
    rises = new float[pairs.length];
    seconds.addWithFastBands(this);
  }

  /** Takes over what an earlier search of the same contacts has learned. */
  public void continueFrom(ContactJudge earlier) {
    Map<List<String>, ContactPair> known = new HashMap<>();
    Arrays.stream(earlier.pairs).filter(Objects::nonNull).forEach(p -> known.put(p.electrodes, p));
    for (ContactPair pair : pairs) {
      if (pair != null && known.containsKey(pair.electrodes)) {
        pair.continueFrom(Objects.requireNonNull(known.get(pair.electrodes)));
      }
    }
  }

  /** Says whether a seizure is under way or went out of sight, and so must not be learned. */
  public void holdBackground(boolean hold) {
    holding = hold;
  }

  @Override
  public void onPair(int index, PairMeasures measures) {
    if (index == 0) {
      usable.clear();
    }
    ContactPair pair = pairs[index];
    if (pair != null && pair.advance(measures, !holding && pair.evidence < RISEN_EVIDENCE)) {
      usable.add(pair);
    }
  }

  @Override
  public void onSecond(long newFrame, long analysisSample) {
    frame = newFrame;
    for (int i = 0; i < usable.size(); i++) {
      rises[i] = usable.get(i).powerRise();
    }
    // A lone pair has no others to show a change of gain, and to miss its seizure is worse.
    float shared =
        usable.size() < 2 ? 0 : Quantiles.select(rises, usable.size(), usable.size() / 5);
    float lenience =
        SENSITIVITY_RANGE * (float) (sensitivity.getAsDouble() - ModelScorers.USUAL_SENSITIVITY);
    risen.clear();
    for (int i = 0; i < usable.size(); i++) {
      ContactPair pair = usable.get(i);
      float excess = Math.max(-MOST_EXCESS, Math.min(MOST_EXCESS, excess(pair, shared) + lenience));
      pair.roseAtFrame = pair.evidence == 0 ? frame : pair.roseAtFrame;
      pair.evidence = Math.max(0, Math.min(ALARM_EVIDENCE, pair.evidence + excess));
      pair.high = pair.evidence >= RISEN_EVIDENCE && excess > -GOING_ON_MARGIN;
      if (pair.high) {
        risen.add(pair);
      }
    }
  }

  private static float excess(ContactPair pair, float sharedRise) {
    float fast = pair.fastRise() - FAST_RISE;
    if (pair.channels.place() == LocalPairs.Place.UNKNOWN) {
      return pair.isPureFastOnset() ? fast : Math.min(fast, 0) - GOING_ON_MARGIN / 2;
    }
    float loud = Math.max(pair.lineLengthRise() - LINE_LENGTH_RISE, pair.powerRise() - POWER_RISE);
    boolean likeGain =
        pair.reshaping() < RESHAPED && pair.powerRise() - sharedRise < POWER_RISE / 2;
    return Math.max(fast, likeGain ? Math.min(loud, 0) - GOING_ON_MARGIN / 2 : loud);
  }

  /** Whether any pair could be searched in the last second. */
  public boolean isSearching() {
    return !usable.isEmpty();
  }

  public boolean isAlarm() {
    return confidence() >= 1;
  }

  public boolean goesOn() {
    return !risen.isEmpty();
  }

  /** The most evidence of any pair, as a share of what raises an alarm. */
  public float confidence() {
    float most = 0;
    for (int i = 0; i < risen.size(); i++) {
      most = Math.max(most, risen.get(i).evidence);
    }
    return most / ALARM_EVIDENCE;
  }

  /** When the first of the pairs that have risen began to. */
  public long onsetFrame() {
    long first = frame;
    for (int i = 0; i < risen.size(); i++) {
      first = Math.min(first, risen.get(i).roseAtFrame);
    }
    return Math.max(
        frame - Math.round(EvidenceRule.EARLIEST_SECONDS * rateHz),
        first - Math.round(LAG_SECONDS * rateHz));
  }

  /** Names the contacts that take part, those that began first before the others. */
  public void listInvolved(IntConsumer channels) {
    risen.sort(
        Comparator.<ContactPair>comparingLong(pair -> pair.roseAtFrame)
            .thenComparingDouble(pair -> -Math.max(pair.fastRise(), pair.powerRise())));
    risen.forEach(pair -> pair.list(channels));
  }

  /** Forgets the evidence so far. */
  public void reset() {
    for (ContactPair pair : pairs) {
      if (pair != null) {
        pair.evidence = 0;
      }
    }
    risen.clear();
  }
}
