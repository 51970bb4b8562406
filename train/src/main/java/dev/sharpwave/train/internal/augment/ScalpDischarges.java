package dev.sharpwave.train.internal.augment;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.signal.internal.ScalpSite;
import dev.sharpwave.signal.internal.ScalpSites;
import dev.sharpwave.simulate.internal.RandomDraws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Lays simulated discharges over real scalp EEG: focal ones, runs of them, and generalised
 * spike-and-wave.
 */
final class ScalpDischarges {
  private final Clip clip;
  private final RandomDraws draws;
  private final float[] samples;
  private final List<ScalpSite> sites;
  private final List<TrueEvent> events = new ArrayList<>();
  private final double rateHz;

  private ScalpDischarges(Clip clip, RandomDraws draws) {
    this.clip = clip;
    this.draws = draws;
    samples = clip.samples().clone();
    rateHz = clip.signal().sampleRateHz();
    sites =
        clip.signal().labels().stream()
            .map(
                label ->
                    ScalpSite.named(ScalpSites.modern(label)).orElse(new ScalpSite(label, 0, 0)))
            .toList();
  }

  /** A copy of a clip whose channels share a reference, with discharges as its only events. */
  static Clip layOver(Clip clip, RandomDraws draws) {
    var laid = new ScalpDischarges(clip, draws);
    for (double at = draws.between(2.5, 8); at < clip.seconds() - 8; at += draws.between(1, 9)) {
      double pick = draws.between(0, 1);
      at +=
          pick < 0.15 ? laid.inReference(at) : pick < 0.33 ? laid.generalised(at) : laid.focal(at);
    }
    return new Clip(clip.person(), clip.signal(), laid.samples, laid.events);
  }

  /** The same with one run of periodic discharges, which lasts as long as the clip does. */
  static Clip layPeriodicOver(Clip clip, RandomDraws draws) {
    var laid = new ScalpDischarges(clip, draws);
    double[] field = draws.chance(0.7) ? laid.focalField() : laid.generalisedField();
    double uv = (draws.chance(0.7) ? -1 : 1) * draws.logUniform(40, 200);
    var wave = new DischargeWave(draws, draws.chance(0.8), true);
    double period = 1 / draws.logUniform(0.5, 2.5);
    double jitter = draws.between(0.02, 0.25);
    for (double at = 1;
        at < clip.seconds() - 1;
        at += period * (1 + draws.between(-jitter, jitter))) {
      laid.add(at, field, uv * draws.between(0.75, 1.25), wave);
      laid.mark(at);
    }
    if (draws.chance(0.5)) {
      laid.referToFocus(field);
    }
    return new Clip(clip.person(), clip.signal(), laid.samples, laid.events);
  }

  /**
   * As if the reference lay near the focus, so that most channels show the discharges upside down.
   */
  private void referToFocus(double[] field) {
    double wanted = draws.between(0.5, 1);
    int reference =
        IntStream.range(0, field.length)
            .boxed()
            .min(Comparator.comparingDouble(c -> Math.abs(field[c] - wanted)))
            .orElseThrow();
    float gain = (float) draws.between(1.2, 3);
    for (int first = 0; first < samples.length; first += field.length) {
      float uv = gain * samples[first + reference];
      for (int c = 0; c < field.length; c++) {
        samples[first + c] -= uv;
      }
    }
  }

  private double focal(double at) {
    double uv = (draws.chance(0.75) ? -1 : 1) * draws.logUniform(50, 300);
    DischargeWave wave = new DischargeWave(draws, draws.chance(0.9));
    double[] field = focalField();
    // Real discharges spread, so that no two channels have quite the same wave.
    boolean spreads = draws.chance(0.5);
    double[] secondField = nearby(field);
    DischargeWave second = new DischargeWave(draws, true);
    double secondShare = spreads ? draws.between(0.15, 0.6) : 0;
    double lag = draws.between(-0.01, 0.035);
    int count = draws.chance(0.06) ? (int) draws.between(3, 7) : 1;
    double period = draws.between(0.35, 1.1);
    double next = at;
    for (int i = 0; i < count; i++) {
      double size = uv * draws.between(0.8, 1.2);
      add(next, field, size, wave);
      add(next + lag, secondField, size * secondShare, second);
      mark(next);
      next += period * draws.between(0.9, 1.1);
    }
    return next - at;
  }

  private double[] focalField() {
    ScalpSite focus = sites.get((int) draws.between(0, sites.size()));
    boolean between = draws.chance(0.4);
    double x = focus.x() + (between ? draws.between(-0.25, 0.25) : 0);
    double y = focus.y() + (between ? draws.between(-0.25, 0.25) : 0);
    double pick = draws.between(0, 1);
    double reach = draws.logUniform(0.3, 0.9);
    double plateau = draws.between(0.3, 0.75);
    double unevenness = draws.chance(0.5) ? 0 : draws.between(0, 0.3);
    double farSide = draws.chance(0.3) ? draws.between(0, 0.35) : 0;
    double[] field = new double[sites.size()];
    for (int c = 0; c < field.length; c++) {
      double distance = StrictMath.hypot(sites.get(c).x() - x, sites.get(c).y() - y);
      double stepped =
          sites.get(c).equals(focus)
              ? 1
              : distance < 0.45 + reach / 2 && draws.chance(0.8) ? plateau : 0;
      double smooth =
          pick < 0.35
              ? sites.get(c).pickup(x, y, 1.3 * reach)
              : StrictMath.exp(-distance * distance / (2 * reach * reach * 0.6));
      field[c] =
          (pick < 0.75 ? smooth : stepped) * (1 + draws.between(-unevenness, unevenness))
              - farSide * Math.min(1, distance / 1.5);
    }
    return scaled(field);
  }

  /** A field about the neighbour of another's focus. */
  private double[] nearby(double[] field) {
    ScalpSite focus =
        sites.get(
            IntStream.range(0, field.length)
                .boxed()
                .max(Comparator.comparingDouble(c -> field[c]))
                .orElseThrow());
    double x = focus.x() + draws.between(-0.5, 0.5);
    double y = focus.y() + draws.between(-0.5, 0.5);
    double reach = draws.between(0.4, 1);
    return scaled(sites.stream().mapToDouble(site -> site.pickup(x, y, reach)).toArray());
  }

  private double generalised(double at) {
    double uv = (draws.chance(0.75) ? -1 : 1) * draws.logUniform(70, 400);
    double[] field = generalisedField();
    DischargeWave wave = new DischargeWave(draws, true);
    double period = 1 / draws.between(2.3, 4.5);
    int count = (int) draws.logUniform(1, 10);
    for (int i = 0; i < count; i++) {
      add(at + i * period, field, uv * draws.between(0.85, 1.15), wave);
      mark(at + i * period);
    }
    return count * period;
  }

  private double[] generalisedField() {
    double front = draws.between(0.1, 0.9);
    boolean patchy = draws.chance(0.3);
    double fall = patchy ? draws.between(0, 0.4) : draws.logUniform(0.25, 1);
    double unevenness = patchy ? draws.between(0.22, 0.45) : draws.between(0, 0.15);
    ToDoubleFunction<ScalpSite> smooth =
        site ->
            StrictMath.exp(
                -fall * (0.6 * site.x() * site.x() + (site.y() - front) * (site.y() - front)));
    double behind = draws.between(0.3, 0.7);
    ToDoubleFunction<ScalpSite> share =
        draws.chance(0.2) ? site -> site.y() > 0.2 ? 1 : behind : smooth;
    return scaled(
        sites.stream()
            .mapToDouble(
                site -> share.applyAsDouble(site) * (1 + draws.between(-unevenness, unevenness)))
            .toArray());
  }

  /** No discharge, however like one: a jolt of the reference, which every channel shows alike. */
  private double inReference(double at) {
    double mismatch = draws.between(0, 0.1);
    double[] field =
        sites.stream().mapToDouble(site -> 1 + draws.between(-mismatch, mismatch)).toArray();
    double uv = draws.logUniform(30, 1000);
    for (int jolts = (int) draws.logUniform(1, 4); jolts > 0; jolts--) {
      add(
          at + draws.between(0, 0.3),
          field,
          draws.sign() * uv,
          new DischargeWave(draws, draws.chance(0.7)));
    }
    return 0;
  }

  private static double[] scaled(double[] field) {
    double largest = Arrays.stream(field).map(Math::abs).max().orElseThrow();
    return Arrays.stream(field).map(weight -> weight / largest).toArray();
  }

  private void add(double at, double[] field, double uv, DischargeWave wave) {
    int first = (int) ((at - DischargeWave.BEFORE_SECONDS) * rateHz);
    float[] shape = wave.sample(first / rateHz - at, rateHz);
    for (int i = 0; i < shape.length && first + i < clip.frames(); i++) {
      for (int c = 0; c < field.length; c++) {
        samples[(first + i) * field.length + c] += (float) (uv * field[c] * shape[i]);
      }
    }
  }

  private void mark(double at) {
    events.add(new TrueEvent(EventKind.SPIKE, Scorer.ALL_CHANNELS, at - 0.04, at + 0.08, 0, 0));
  }
}
