package dev.sharpwave.train.internal.augment;

import dev.sharpwave.signal.Montage;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * For scalp EEG that has no spikes, but sharp normal waves that no simulation has. Simulated spikes
 * are planted in it, or the forest would learn that nothing on the scalp is a spike.
 */
public final class SpikeAugmentation implements Augmentation {
  /** The people are few, so each is also played slower and faster. */
  private static final double[] TEMPOS = {
    0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1, 1.05, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6
  };

  private static final List<Montage> MONTAGES = List.of(Montage.AS_RECORDED, Montage.AVERAGE);

  @Override
  public void vary(List<Clip> clips, int index, Consumer<Clip> out) {
    int count = TEMPOS.length * MONTAGES.size();
    IntStream.range(0, count)
        .mapToObj(
            i ->
                clips
                    .get(index)
                    .atTempo(TEMPOS[i / MONTAGES.size()])
                    .in(MONTAGES.get(i % MONTAGES.size()), ".*")
                    .withPlantedSpikes(index * count + i))
        .forEach(out);
  }
}
