package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.simulate.internal.SpikeOverlay;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Examples from healthy people's scalp EEG, whose sharp normal waves no simulation has. Simulated
 * spikes are planted in it, or the forest would learn that nothing on the scalp is a spike.
 */
final class HealthyCohort {
  /** A line for a model's card. */
  static final String DESCRIPTION =
      "the scalp EEG of 7 healthy people (S00 to S06 of \"EEG during mental arithmetic\", Zyma et"
          + " al. 2019, ODC-By 1.0), with simulated spikes planted in it";

  private static final int PEOPLE = 7;

  /** Seven people are few, so each is also played slower and faster. */
  private static final double[] TEMPOS = {
    0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1, 1.05, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6
  };

  private HealthyCohort() {}

  /** Reads S00-1.edf, S00-2.edf and so on from a folder. */
  static List<ExampleCollector> harvest(Path folder) throws IOException {
    List<ExampleCollector> harvests = new ArrayList<>();
    for (int file = 0; file < 2 * PEOPLE; file++) {
      Path path = folder.resolve("S0" + file / 2 + "-" + (file % 2 + 1) + ".edf");
      Clip take = Clip.read(path, Double.POSITIVE_INFINITY);
      for (double tempo : TEMPOS) {
        for (Montage montage : List.of(Montage.AS_RECORDED, Montage.AVERAGE)) {
          harvests.add(harvestOne(take.atTempo(tempo).in(montage, ".*"), harvests.size()));
        }
      }
    }
    return harvests;
  }

  private static ExampleCollector harvestOne(Clip take, int seed) {
    List<TrueEvent> spikes =
        TrueEvent.ofPlanted(
            SpikeOverlay.plant(
                take.samples, take.signal.channelCount(), take.signal.sampleRateHz(), seed));
    ExampleCollector harvest = new ExampleCollector(Preset.DEFAULT, spikes, seconds -> 0);
    harvest
        .engine(
            Derivation.of(take.signal, Montage.AS_RECORDED),
            Set.of(EventKind.SPIKE),
            Mains.AUTO,
            event -> {})
        .process(take.samples, 0, take.frames());
    return harvest;
  }
}
