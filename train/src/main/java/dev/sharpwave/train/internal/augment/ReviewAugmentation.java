package dev.sharpwave.train.internal.augment;

import dev.sharpwave.signal.Montage;
import dev.sharpwave.simulate.internal.RandomDraws;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * For scalp EEG of people without epilepsy, whose own sharp waves are all artifacts or background.
 * Discharges and heartbeats are laid over it, and it is seen in several montages.
 */
public final class ReviewAugmentation implements Augmentation {
  private static final int VARIANTS = 12;
  private static final List<Montage> MONTAGES =
      List.of(Montage.AS_RECORDED, Montage.LONGITUDINAL, Montage.AVERAGE);
  private static final double LOWEST_RATE_HZ = 180;

  private static final double PERIODIC_SECONDS = 30;

  /** Every beat is an example, and a few dozen from each recording are enough. */
  private static final double HEARTBEAT_SECONDS = 60;

  private final Heartbeats heartbeats;

  public ReviewAugmentation(Heartbeats heartbeats) {
    this.heartbeats = heartbeats;
  }

  @Override
  public void vary(List<Clip> clips, int index, Consumer<Clip> out) {
    Clip whole = clips.get(index);
    RandomDraws draws = new RandomDraws(index);
    boolean fullHead = whole.signal().channelCount() > 16;
    IntStream.range(0, fullHead ? VARIANTS : 1)
        .mapToObj(
            i -> {
              double slowest = LOWEST_RATE_HZ / whole.signal().sampleRateHz();
              Clip clip =
                  i < MONTAGES.size()
                      ? whole
                      : whole.atTempo(draws.logUniform(Math.max(0.8, slowest), 1.3));
              boolean withHeart = i / MONTAGES.size() % 2 == 1;
              if (withHeart) {
                double from = draws.between(0, Math.max(0, clip.seconds() - HEARTBEAT_SECONDS));
                clip = heartbeats.layOver(clip.between(from, from + HEARTBEAT_SECONDS), draws);
              }
              clip =
                  ScalpDischarges.layOver(clip, draws)
                      .in(fullHead ? MONTAGES.get(i % MONTAGES.size()) : Montage.AS_RECORDED, ".*");
              return fullHead && i >= VARIANTS / 2 && draws.chance(0.5)
                  ? someChannels(clip, draws)
                  : clip;
            })
        .forEach(out);
    for (int i = 0; fullHead && i < 2 * MONTAGES.size(); i++) {
      Clip part = SeizureAugmentation.excerpt(whole, PERIODIC_SECONDS, draws);
      out.accept(
          ScalpDischarges.layPeriodicOver(
                  draws.chance(0.3) ? heartbeats.layOver(part, draws) : part, draws)
              .in(i < MONTAGES.size() ? MONTAGES.get(i) : Montage.AS_RECORDED, ".*"));
    }
  }

  private static Clip someChannels(Clip clip, RandomDraws draws) {
    double share = draws.logUniform(0.05, 0.7);
    int always = (int) draws.between(0, clip.signal().channelCount());
    return clip.only(
        IntStream.range(0, clip.signal().channelCount())
            .filter(c -> c == always || draws.chance(share))
            .toArray());
  }
}
