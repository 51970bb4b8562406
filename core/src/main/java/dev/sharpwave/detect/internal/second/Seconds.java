package dev.sharpwave.detect.internal.second;

import dev.sharpwave.detect.internal.bank.SignalBank;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.signal.internal.LocalPairs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Measures each pair of neighbouring channels once a second, for any number of readers. A pair may
 * lie in two tiles, so this runs while no tile does. Without a reader, nothing is computed.
 */
public final class Seconds {
  /** Reads the measures, which the next second overwrites. */
  public interface Reader {
    /** A pair's second has been measured, unless it was not {@link PairMeasures#isSound sound}. */
    void onPair(int index, PairMeasures measures);

    /**
     * Every pair has had its turn.
     *
     * @param frame the newest frame that had been used
     */
    void onSecond(long frame, long analysisSample);
  }

  /** Samples a second of the waves that can be {@link #read}. */
  public static final int WAVE_RATE_HZ = SlowWaves.RATE_HZ;

  /** The pairs take turns, or one chunk in each second would wait for all of them. */
  private static final int MOST_TURNS = 16;

  private static final int FEWEST_PAIRS_PER_TURN = 16;

  private final List<String> labels;
  private final List<Reader> readers = new ArrayList<>();
  private @Nullable Running running;

  public Seconds(List<String> labels) {
    this.labels = labels;
  }

  /** Adds a reader, before any tile is built. */
  public void add(Reader reader) {
    running();
    readers.add(reader);
  }

  /** The same for one that needs the {@link PairMeasures#fastLevels fast bands}. */
  public void addWithFastBands(Reader reader) {
    add(reader);
    running().keepFastBands();
  }

  public List<LocalPairs.Pair> pairs() {
    return running().pairs;
  }

  /** Fills an array of a few seconds with a pair's slow waves, up to the end of this second. */
  public void read(LocalPairs.Pair pair, float[] out) {
    running().waves.read(pair, running().end, out);
  }

  /** What a tile must tell of each tick of the clock, if there is a reader. */
  public Optional<LongConsumer> writer(SignalBank bank, LaneHealth health, Outbox outbox) {
    return Optional.ofNullable(running)
        .map(begun -> begun.waves.writer(bank, health, outbox, begun.fast));
  }

  /** Measures the seconds that the tiles have finished. */
  public void catchUp() {
    if (running != null) {
      running.catchUp();
    }
  }

  private Running running() {
    if (running == null) {
      running = new Running();
    }
    return running;
  }

  private final class Running {
    final SlowWaves waves = new SlowWaves(labels.size());
    final List<LocalPairs.Pair> pairs = LocalPairs.of(labels);
    long end = SlowWaves.RATE_HZ;

    private final List<PairMeasures> measures = pairs.stream().map(PairMeasures::new).toList();
    private final PairMeter meter = new PairMeter(pairs.size());
    private final int groups = (pairs.size() - 1) / meter.lanes() + 1;
    private final int turns = Math.min(MOST_TURNS, 1 + pairs.size() / FEWEST_PAIRS_PER_TURN);
    private int turn;
    private @Nullable FastWaves fast;
    private @Nullable FastMeter fastMeter;

    void keepFastBands() {
      if (fast == null && pairs.stream().anyMatch(pair -> pair.place() != LocalPairs.Place.SCALP)) {
        fast = new FastWaves(labels.size(), pairs);
        fastMeter = new FastMeter(meter.lanes());
      }
    }

    void catchUp() {
      while (end + turn <= waves.count()) {
        for (int group = turn * groups / turns; group < (turn + 1) * groups / turns; group++) {
          int first = group * meter.lanes();
          measure(first, Math.min(pairs.size(), first + meter.lanes()));
        }
        if (++turn == turns) {
          long newest = end + turns - 2;
          for (int r = 0; r < readers.size(); r++) {
            readers.get(r).onSecond(waves.frameAt(newest), waves.analysisSampleAt(newest));
          }
          turn = 0;
          end += SlowWaves.RATE_HZ;
        }
      }
    }

    private void measure(int from, int to) {
      meter.measure(waves, end, measures, from, to);
      if (fast != null && fastMeter != null) {
        fastMeter.measure(fast, end * SlowWaves.TICKS_PER_SAMPLE, measures, from, to);
      }
      for (int r = 0; r < readers.size(); r++) {
        for (int i = from; i < to; i++) {
          readers.get(r).onPair(i, measures.get(i));
        }
      }
    }
  }
}
