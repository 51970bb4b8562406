package dev.sharpwave.simulate.internal;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ScalpSite;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A scalp recording: cortex, eyes and heart, each seen by every electrode, then EOG and ECG. */
public final class ScalpPatient implements Subject {
  private static final List<String> EXTRA_LABELS = List.of("EOG", "ECG");

  private static final int PATCHES = 16;
  private static final ScalpSite ABOVE_EYE = new ScalpSite("EOG", -0.3, 1.2);

  /** Something that many electrodes pick up, and its microvolts on each. */
  private static final class Source {
    final Waveform waveform;
    final double[] uv;

    Source(Waveform waveform, double[] uv) {
      this.waveform = waveform;
      this.uv = uv;
    }
  }

  private interface Waveform {
    double next(long frame);
  }

  private final SignalSpec signal;
  private final List<ScalpSite> sites;
  private final List<Source> sources = new ArrayList<>();
  private final List<PlantedEvent> planted = new ArrayList<>();
  private final ResonantNoise[] local;
  private final RandomDraws draws;
  private final double backgroundUv;
  private final double[] row;
  private long position;

  /** Draws the patient from the seed. */
  public ScalpPatient(SimulationSettings settings) {
    double rateHz = settings.rateHz();
    sites = new ArrayList<>(ScalpSite.first(settings.channels()));
    List<String> labels = new ArrayList<>(sites.stream().map(ScalpSite::label).toList());
    labels.addAll(EXTRA_LABELS);
    signal = SignalSpec.of(rateHz, labels);
    sites.add(ABOVE_EYE);
    row = new double[labels.size()];
    draws = new RandomDraws(settings.seed());
    backgroundUv = draws.between(12, 20);
    addCortex(rateHz);
    addAlpha(rateHz);
    double blinkUv = draws.between(170, 300);
    add(new Blinks(draws.fork(), rateHz, planted::add)::next, s -> blinkUv * s.pickup(0, 1.2, 0.7));
    double pulseUv = draws.between(12, 25);
    double[] heartUv =
        add(new Heart(draws.fork(), rateHz)::next, s -> -pulseUv * (s.x() + 0.4 * s.y()));
    heartUv[row.length - 1] = draws.between(700, 1300);
    local = new ResonantNoise[row.length];
    for (int c = 0; c < local.length; c++) {
      local[c] = new ResonantNoise(draws.fork(), draws.between(8, 20), 0.6, rateHz);
    }
  }

  @Override
  public SignalSpec signal() {
    return signal;
  }

  @Override
  public void read(float[] samples, int frames) {
    for (int frame = 0; frame < frames; frame++, position++) {
      for (int c = 0; c < row.length; c++) {
        row[c] = backgroundUv * (0.12 * local[c].next() + 0.04 * draws.noise());
      }
      for (Source source : sources) {
        double value = source.waveform.next(position);
        double[] uv = source.uv;
        for (int c = 0; c < row.length; c++) {
          row[c] += value * uv[c];
        }
      }
      for (int c = 0; c < row.length; c++) {
        samples[frame * row.length + c] = (float) row[c];
      }
    }
  }

  @Override
  public List<PlantedEvent> planted() {
    return planted.stream()
        .filter(event -> event.onsetSeconds() * signal.sampleRateHz() < position)
        .toList();
  }

  @Override
  public List<Contact> contacts() {
    return sites.subList(0, sites.size() - 1).stream()
        .map(site -> new Contact(site.x(), site.y(), backgroundUv))
        .toList();
  }

  private void addCortex(double rateHz) {
    for (int i = 0; i < PATCHES; i++) {
      ScalpSite at = ScalpSite.onSpiral("", i, PATCHES);
      ResonantNoise delta = new ResonantNoise(draws.fork(), draws.logUniform(1, 2.5), 0.6, rateHz);
      ResonantNoise theta = new ResonantNoise(draws.fork(), draws.logUniform(5, 9), 0.7, rateHz);
      ResonantNoise beta = new ResonantNoise(draws.fork(), draws.logUniform(16, 26), 0.9, rateHz);
      double uv = 0.8 * backgroundUv * draws.logUniform(0.75, 1.3);
      add(
          frame -> 0.8 * delta.next() + 0.55 * theta.next() + 0.25 * beta.next(),
          site -> uv * site.pickup(at.x(), at.y(), 0.6));
    }
  }

  private void addAlpha(double rateHz) {
    double hz = draws.between(9, 11);
    for (double x : new double[] {-0.3, 0.3}) {
      ResonantNoise alpha = new ResonantNoise(draws.fork(), hz, 10, rateHz);
      double uv = backgroundUv * draws.between(0.8, 1.2);
      add(frame -> alpha.next(), site -> uv * site.pickup(x, -0.85, 0.7));
    }
  }

  private double[] add(Waveform waveform, ToDoubleFunction<ScalpSite> uvAt) {
    double[] uv = new double[row.length];
    for (int c = 0; c < sites.size(); c++) {
      uv[c] = uvAt.applyAsDouble(sites.get(c));
    }
    sources.add(new Source(waveform, uv));
    return uv;
  }
}
