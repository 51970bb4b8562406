package dev.sharpwave.train.internal;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.Engine;
import dev.sharpwave.detect.internal.Plan;
import dev.sharpwave.detect.internal.Question;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.simulate.internal.Patient;
import dev.sharpwave.simulate.internal.Planted;
import dev.sharpwave.simulate.internal.Scene;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Examples from simulated patients at many rates, with HFOs from barely there to huge. */
public final class SimulatedCohort {
  static final int CHANNELS = 16;
  static final int SECONDS = 40;
  static final double LOW_SNR_DB = -2;
  static final double HIGH_SNR_DB = 40;
  static final List<Integer> RATES_HZ =
      List.of(2000, 250, 2048, 1000, 2000, 256, 2500, 1024, 2000, 512, 4096, 200);

  /** Far from the seeds that people try, so that demos and tests meet unseen patients. */
  private static final long FIRST_SEED = 7_000_000_000L;

  private SimulatedCohort() {}

  /** Examples for each question, the same on any number of processors. */
  public static Map<Question, Examples> examples(int patients) {
    Map<Question, Examples> all = new EnumMap<>(Question.class);
    for (Map<Question, Examples> one :
        IntStream.range(0, patients).parallel().mapToObj(SimulatedCohort::harvest).toList()) {
      one.forEach((question, examples) -> all.merge(question, examples, Examples::addAll));
    }
    return all;
  }

  private static Map<Question, Examples> harvest(int index) {
    int rateHz = RATES_HZ.get(index % RATES_HZ.size());
    // The top of the range is rare in life, so only some patients reach it.
    double highDb = index % 5 < 2 ? HIGH_SNR_DB : 18;
    Patient patient =
        new Patient(new Scene(FIRST_SEED + index, rateHz, CHANNELS, LOW_SNR_DB, highDb));
    Set<EventKind> kinds =
        Band.RIPPLE.fits(rateHz)
            ? EnumSet.of(EventKind.SPIKE, EventKind.HFO)
            : EnumSet.of(EventKind.SPIKE);
    Harvest harvest = new Harvest();
    Engine engine =
        new Engine(
            new Plan(patient.signal(), kinds, Mains.AUTO, harvest), Runnable::run, 1, e -> {});
    float[] samples = new float[rateHz * CHANNELS];
    for (int second = 0; second < SECONDS; second++) {
      patient.read(samples, rateHz);
      engine.process(samples, 0, rateHz);
    }
    return harvest.label(new Labeller(targets(patient.planted())));
  }

  private static List<Target> targets(List<Planted> planted) {
    List<Target> targets = new ArrayList<>();
    for (Planted event : planted) {
      double from = event.onsetSeconds();
      double to = from + event.durationSeconds();
      if (event.isOscillation()) {
        double blurHz = Math.max(0.1 * event.hz(), 0.8 / event.durationSeconds());
        targets.add(
            new Target(
                EventKind.HFO,
                event.channel(),
                from,
                to,
                event.hz() - blurHz,
                event.hz() + blurHz));
      } else if (event.trialType().equals(EventKind.SPIKE.label())) {
        targets.add(new Target(EventKind.SPIKE, event.channel(), from, to, 0, 0));
      }
    }
    return targets;
  }
}
