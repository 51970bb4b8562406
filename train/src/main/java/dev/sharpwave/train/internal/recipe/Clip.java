package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.dsp.internal.BandPass;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Playback;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.simulate.internal.PlantedEvent;
import dev.sharpwave.simulate.internal.SpikeOverlay;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** A recording in memory with its true events, and the ways in which training varies it. */
public final class Clip {
  private static final double FADE_SECONDS = 1;

  private final String person;
  private final SignalSpec signal;
  private final float[] samples;
  private final List<TrueEvent> events;

  Clip(String person, SignalSpec signal, float[] samples, List<TrueEvent> events) {
    this.person = person;
    this.signal = signal;
    this.samples = samples;
    this.events = events;
  }

  /** Reads the channels that are searched. Gaps hold NaN. */
  static Clip read(MarkedFile file) throws IOException {
    try (Recording recording = file.open()) {
      int channels = recording.signal().channelCount();
      FloatBuffer all = FloatBuffer.allocate(Math.toIntExact(recording.frameCount() * channels));
      Arrays.fill(all.array(), Float.NaN);
      Playback.play(
          recording,
          (chunk, frames) -> all.put(chunk, 0, frames * channels),
          gap -> all.position(all.position() + (int) gap * channels));
      Clip recorded =
          new Clip(file.patient(), recording.signal(), all.array(), List.of())
              .in(file.montage(), ".*");
      return new Clip(file.patient(), recorded.signal, recorded.samples, TrueEvent.ofMarks(file));
    }
  }

  String person() {
    return person;
  }

  SignalSpec signal() {
    return signal;
  }

  float[] samples() {
    return samples;
  }

  List<TrueEvent> events() {
    return events;
  }

  /** In order of onset. */
  List<TrueEvent> seizures() {
    return events.stream()
        .filter(event -> event.kind() == EventKind.SEIZURE)
        .sorted(Comparator.comparingDouble(TrueEvent::fromSeconds))
        .toList();
  }

  int frames() {
    return samples.length / signal.channelCount();
  }

  double seconds() {
    return frames() / signal.sampleRateHz();
  }

  Clip between(double fromSeconds, double toSeconds) {
    float[] part =
        Arrays.copyOfRange(samples, index(fromSeconds), index(Math.min(seconds(), toSeconds)));
    List<TrueEvent> inside =
        events.stream()
            .filter(event -> event.fromSeconds() < toSeconds && event.toSeconds() > fromSeconds)
            .map(event -> event.moved(seconds -> seconds - fromSeconds))
            .toList();
    return new Clip(person, signal, part, inside);
  }

  /** Played faster or slower, which moves every rhythm. */
  Clip atTempo(double tempo) {
    return new Clip(
        person,
        SignalSpec.of(tempo * signal.sampleRateHz(), signal.labels()),
        samples,
        events.stream().map(event -> event.moved(seconds -> seconds / tempo)).toList());
  }

  /** In a montage of those EEG channels whose labels match a pattern. Only seizures carry over. */
  Clip in(Montage montage, String labels) {
    Derivation derivation =
        Derivation.of(
            signal, montage, label -> ChannelLabels.isEeg(label) && label.matches(labels));
    float[] derived = new float[frames() * derivation.output().channelCount()];
    derivation.apply(samples, 0, frames(), derived);
    return new Clip(person, derivation.output(), derived, seizures());
  }

  /** With simulated spikes as its only events. */
  Clip withPlantedSpikes(long seed) {
    float[] changed = samples.clone();
    List<PlantedEvent> spikes =
        SpikeOverlay.plant(changed, signal.channelCount(), signal.sampleRateHz(), seed);
    return new Clip(person, signal, changed, TrueEvent.ofPlanted(spikes));
  }

  /** This background, cross-faded into another of the same channels. */
  Clip then(Clip next) {
    int overlap = index(FADE_SECONDS);
    int start = samples.length - overlap;
    float[] joined = Arrays.copyOf(samples, start + next.samples.length);
    for (int i = 0; i < next.samples.length; i++) {
      float share = Math.min(1, (float) i / overlap);
      joined[start + i] = (1 - share) * joined[start + i] + share * next.samples[i];
    }
    return new Clip(person, signal, joined, List.of());
  }

  /** With a band growing up to some times its size for a while, again and again. */
  Clip waxing(double lowHz, double highHz, double mostGain, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int channels = signal.channelCount();
    double rateHz = signal.sampleRateHz();
    BandPass band = new BandPass(lowHz, highHz, 1, rateHz, channels);
    float[] row = new float[channels];
    float[] changed = samples.clone();
    double wanted = 0;
    double added = 0;
    double nextChange = random.nextDouble(15, 40) * rateHz;
    for (int frame = 0; frame < frames(); frame++) {
      if (frame > nextChange) {
        wanted = wanted > 0 ? 0 : random.nextDouble(0.4, 1) * (mostGain - 1);
        nextChange += random.nextDouble(15, 40) * rateHz;
      }
      added += (wanted - added) / rateHz;
      System.arraycopy(samples, frame * channels, row, 0, channels);
      band.step(row, row);
      for (int c = 0; c < channels; c++) {
        changed[frame * channels + c] += (float) (added * row[c]);
      }
    }
    return new Clip(person, signal, changed, events);
  }

  private int index(double seconds) {
    return (int) Math.round(seconds * signal.sampleRateHz()) * signal.channelCount();
  }
}
