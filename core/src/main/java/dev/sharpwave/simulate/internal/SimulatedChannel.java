package dev.sharpwave.simulate.internal;

import dev.sharpwave.feature.internal.Band;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One channel of a simulated patient: decides what happens next, and when. */
final class SimulatedChannel {
  /** The detector learns its baseline first. */
  private static final double FIRST_EVENT_SECONDS = 3;

  /** Events are drawn this long before they are due, since waveforms begin before their peak. */
  private static final double LEAD_SECONDS = 1;

  private static final double LIMIT_UV = 8000;

  private final int index;
  private final SimulationSettings settings;
  private final RandomDraws draws;
  private final Consumer<PlantedEvent> truth;
  private final Background background;
  private final Amplifier amplifier;
  private final WaveformBuffer waveforms;
  private final Discharges discharges;
  private final NonEvents nonEvents;
  private final HardCases hardCases;
  private final NormalWaves normalWaves;
  private final boolean scalp;
  private final boolean irritable;
  private final double meanPauseSeconds;
  private final double spikeShare;

  /** Of its happenings, for a channel whose cortex has sharp waves of its own. */
  private final double normalShare;

  private double nextEventSeconds;
  private long frame;

  SimulatedChannel(
      int index,
      SimulationSettings settings,
      double mainsHz,
      RandomDraws draws,
      Consumer<PlantedEvent> truth) {
    this.index = index;
    this.settings = settings;
    this.draws = draws;
    this.truth = truth;
    scalp =
        !Band.RIPPLE.fits(settings.rateHz()) && draws.chance(settings.hardCases() ? 0.15 : 0.75);
    background = new Background(draws.fork(), settings.rateHz(), scalp);
    amplifier = new Amplifier(draws.fork(), settings.rateHz(), mainsHz, scalp, background);
    waveforms = new WaveformBuffer(settings.rateHz());
    discharges = new Discharges(draws, waveforms);
    nonEvents = new NonEvents(draws, waveforms, background);
    hardCases = new HardCases(index, draws, waveforms, background, truth);
    normalWaves = new NormalWaves(draws, waveforms, background);
    irritable = draws.chance(0.2);
    normalShare =
        settings.hardCases() && draws.chance(Band.RIPPLE.fits(settings.rateHz()) ? 0.2 : 0.6)
            ? draws.between(0.55, 0.85)
            : 0;
    meanPauseSeconds = irritable ? 0.5 : draws.logUniform(1, 4) * (1 - normalShare);
    spikeShare = irritable ? 0.8 : scalp ? 0.25 : 0.4;
    nextEventSeconds = FIRST_EVENT_SECONDS + draws.between(0, 2 * meanPauseSeconds);
  }

  double backgroundUv() {
    return background.rmsUv(1, 30);
  }

  float next() {
    while (frame >= (nextEventSeconds - LEAD_SECONDS) * settings.rateHz()) {
      double seconds = plant(nextEventSeconds);
      double pause = -meanPauseSeconds * StrictMath.log(draws.between(1e-3, 1));
      nextEventSeconds += seconds + 0.15 + pause;
    }
    double uv = amplifier.record(background.next() + waveforms.take(frame++));
    return (float) Math.max(-LIMIT_UV, Math.min(LIMIT_UV, uv));
  }

  /** Draws something from {@code at} on, and returns how long it lasts. */
  private double plant(double at) {
    boolean hfos = Band.RIPPLE.fits(settings.rateHz());
    if (settings.hardCases() && hfos && draws.chance(HardCases.SHARE)) {
      return hardCases.plant(at);
    }
    if (normalShare > 0 && draws.chance(normalShare)) {
      return mark(at, normalWaves.plant(at), "physiological", null);
    }
    if (draws.chance(spikeShare)) {
      double peak = at + 0.06;
      spike(peak, hfos);
      // Irritable cortex fires in runs.
      while (irritable && peak < at + 1 && draws.chance(0.35)) {
        peak += draws.between(0.13, 0.35);
        spike(peak, hfos);
      }
      return peak + 0.06 - at;
    }
    if (hfos && draws.chance(0.5)) {
      hfo(at + 0.06, false);
      return 0.12;
    }
    double pick = draws.between(0, 1);
    if (pick < 0.33) {
      return mark(at, nonEvents.rhythm(at), "physiological", null);
    } else if (pick < 0.48) {
      return mark(at, nonEvents.bluntWave(at), "physiological", null);
    } else if (pick < 0.55) {
      return mark(at, nonEvents.slowWave(at), "physiological", null);
    }
    double seconds =
        pick < 0.7 ? nonEvents.pop(at) : pick < 0.84 ? nonEvents.step(at) : nonEvents.muscle(at);
    return mark(at, seconds, "artifact", null);
  }

  private void spike(double peak, boolean hfos) {
    double widest = hfos ? 0.07 : 0.055;
    double width =
        draws.chance(0.8) ? draws.logUniform(0.018, widest) : draws.logUniform(0.008, 0.02);
    // By definition a spike stands out from the background at its own time scale.
    // And from the channel's normal sharp waves.
    double overNormal =
        normalShare > 0 || !settings.faintSpikes()
            ? 2
            : settings.hardCases() ? Math.max(1.05, Math.min(1.3, width / 0.025)) : 1;
    double standsOut = overNormal * draws.between(9, 13) * background.rmsAtWidthUv(width);
    // On the scalp, normal waves are often sharp and three times the size of the background.
    double uv = Math.max(standsOut, draws.logUniform(scalp ? 5 : 2, 14) * background.rmsUv(1, 70));
    if (settings.hardCases() && !scalp && draws.chance(HardCases.HUGE_SPIKE_SHARE)) {
      hardCases.hugeSpike(peak, uv, width);
    } else {
      discharges.spike(peak, draws.sign() * uv, width);
    }
    double half = Math.max(0.02, width);
    mark(peak - half, 2 * half, "spike", null);
    if (hfos && draws.chance(0.5)) {
      hfo(peak + draws.between(-0.02, 0.015), true);
    }
  }

  private void hfo(double at, boolean onSpike) {
    boolean fast = Band.FAST_RIPPLE.fits(settings.rateHz()) && draws.chance(0.55);
    boolean ripple = !fast || draws.chance(0.45);
    // Weak events are the hard ones, so they are drawn more often.
    double spread = draws.between(0, 1) * draws.between(0.2, 1);
    double snrDb = settings.lowSnrDb() + (settings.highSnrDb() - settings.lowSnrDb()) * spread;
    List<PlantedEvent> parts = new ArrayList<>();
    if (ripple) {
      parts.add(oscillation(Band.RIPPLE, at, snrDb));
    }
    if (fast) {
      parts.add(oscillation(Band.FAST_RIPPLE, at + draws.between(-0.012, 0.012), snrDb));
    }
    double onset = Double.MAX_VALUE;
    double end = 0;
    StringBuilder subtype = new StringBuilder(onSpike ? "spike+" : "");
    for (PlantedEvent part : parts) {
      onset = Math.min(onset, part.onsetSeconds());
      end = Math.max(end, part.onsetSeconds() + part.durationSeconds());
      subtype.append(part.subtype()).append('+');
      truth.accept(part);
    }
    mark(onset, end - onset, "hfo", subtype.substring(0, subtype.length() - 1));
  }

  private PlantedEvent oscillation(Band band, double at, double snrDb) {
    // Real ripples crowd into the bottom of their band.
    double highHz = band == Band.RIPPLE && draws.chance(0.55) ? 115 : 0.98 * band.highHz();
    double hz = draws.logUniform(band.lowHz(), highHz);
    double cycles = band == Band.RIPPLE ? draws.logUniform(5, 16) : draws.logUniform(6.5, 20);
    double seconds = cycles / hz;
    double noiseUv = background.rmsUv(band.lowHz(), band.highHz());
    boolean pure = !settings.hardCases() || draws.chance(0.5);
    discharges.oscillation(
        at,
        seconds,
        hz,
        noiseUv * StrictMath.pow(10, snrDb / 20),
        pure ? 0 : draws.logUniform(0.02, 0.18));
    return new PlantedEvent(index, at - seconds / 2, seconds, "hfo", band.label(), hz);
  }

  private double mark(double onset, double seconds, String trialType, @Nullable String subtype) {
    truth.accept(new PlantedEvent(index, onset, seconds, trialType, subtype, Double.NaN));
    return seconds;
  }
}
