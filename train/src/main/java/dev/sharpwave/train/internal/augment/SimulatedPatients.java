package dev.sharpwave.train.internal.augment;

import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ScalpSite;
import dev.sharpwave.simulate.internal.DepthPatient;
import dev.sharpwave.simulate.internal.SimulationSettings;
import java.util.List;

/** Simulated patients at many rates, with HFOs from barely there to huge. */
public final class SimulatedPatients {
  private static final int CHANNELS = 16;
  private static final int SECONDS = 40;
  private static final int LOW_SNR_DB = -2;
  private static final int HIGH_SNR_DB = 40;
  private static final int USUAL_HIGH_SNR_DB = 18;
  private static final List<Integer> RATES_HZ =
      List.of(2000, 250, 2048, 1000, 2000, 256, 2500, 1024, 2000, 512, 4096, 200);

  /**
   * Each fourth patient with hard cases has one of these, at which the sharp waves of healthy
   * cortex are hardest to tell.
   */
  private static final List<Integer> SLOW_RATES_HZ = List.of(200, 128, 256, 200, 125, 200, 500);

  /** Far from the seeds that people try, so that demos and tests meet unseen patients. */
  private static final long FIRST_SEED = 7_000_000_000L;

  private SimulatedPatients() {}

  /** A line for a model's card. */
  public static String describe(int patients) {
    return "%s simulated patients of %s channels and %s s, at up to 4096 Hz, with HFOs from %s to %s dB"
        .formatted(patients, CHANNELS, SECONDS, LOW_SNR_DB, HIGH_SNR_DB);
  }

  public static Clip clip(int index, boolean hardCases) {
    boolean slow = hardCases && index % 4 == 3;
    int rateHz =
        slow
            ? SLOW_RATES_HZ.get(index % SLOW_RATES_HZ.size())
            : RATES_HZ.get((hardCases ? index - index / 4 : index) % RATES_HZ.size());
    boolean scalp = hardCases && !Band.RIPPLE.fits(rateHz) && (!slow || index % 3 == 0);
    int highDb = index % 5 < 2 ? HIGH_SNR_DB : USUAL_HIGH_SNR_DB;
    DepthPatient patient =
        new DepthPatient(
            new SimulationSettings(
                FIRST_SEED + index,
                rateHz,
                CHANNELS,
                LOW_SNR_DB,
                highDb,
                hardCases && !scalp,
                true));
    int frames = SECONDS * rateHz;
    float[] samples = new float[frames * CHANNELS];
    patient.read(samples, frames);
    return new Clip(
        "simulated " + index,
        scalp
            ? SignalSpec.of(
                rateHz, ScalpSite.first(CHANNELS).stream().map(ScalpSite::label).toList())
            : patient.signal(),
        samples,
        TrueEvent.ofPlanted(patient.planted()));
  }
}
