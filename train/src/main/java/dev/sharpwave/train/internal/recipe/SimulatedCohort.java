package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.simulate.internal.Patient;
import dev.sharpwave.simulate.internal.Scene;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Examples from simulated patients at many rates, with HFOs from barely there to huge. */
final class SimulatedCohort {
  private static final int CHANNELS = 16;
  private static final int SECONDS = 40;
  private static final int LOW_SNR_DB = -2;
  private static final int HIGH_SNR_DB = 40;
  private static final int USUAL_HIGH_SNR_DB = 18;
  private static final List<Integer> RATES_HZ =
      List.of(2000, 250, 2048, 1000, 2000, 256, 2500, 1024, 2000, 512, 4096, 200);

  /** Far from the seeds that people try, so that demos and tests meet unseen patients. */
  private static final long FIRST_SEED = 7_000_000_000L;

  private SimulatedCohort() {}

  /** One harvest for each patient, the same on any number of processors. */
  static List<ExampleCollector> harvest(Preset preset, int patients) {
    return IntStream.range(0, patients).parallel().mapToObj(i -> harvestOne(preset, i)).toList();
  }

  /** A line for a model's card. */
  static String describe(int patients) {
    return "%s simulated patients of %s channels and %s s, at 200 to 4096 Hz, with HFOs from %s to %s dB"
        .formatted(patients, CHANNELS, SECONDS, LOW_SNR_DB, HIGH_SNR_DB);
  }

  private static ExampleCollector harvestOne(Preset preset, int index) {
    int rateHz = RATES_HZ.get(index % RATES_HZ.size());
    int highDb = index % 5 < 2 ? HIGH_SNR_DB : USUAL_HIGH_SNR_DB;
    Patient patient =
        new Patient(new Scene(FIRST_SEED + index, rateHz, CHANNELS, LOW_SNR_DB, highDb));
    int frames = SECONDS * rateHz;
    float[] samples = new float[frames * CHANNELS];
    patient.read(samples, frames);
    ExampleCollector harvest =
        new ExampleCollector(preset, TrueEvent.ofPlanted(patient.planted()), seconds -> 0);
    harvest
        .engine(
            Derivation.of(patient.signal(), Montage.AS_RECORDED),
            Band.RIPPLE.fits(rateHz)
                ? Set.of(EventKind.SPIKE, EventKind.HFO)
                : Set.of(EventKind.SPIKE),
            Mains.AUTO,
            event -> {})
        .process(samples, 0, frames);
    return harvest;
  }
}
