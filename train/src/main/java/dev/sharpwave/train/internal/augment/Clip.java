package dev.sharpwave.train.internal.augment;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.dsp.internal.BandPass;
import dev.sharpwave.dsp.internal.Resampler;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Playback;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.signal.internal.LocalPairs;
import dev.sharpwave.simulate.internal.PlantedEvent;
import dev.sharpwave.simulate.internal.SpikeOverlay;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** A recording in memory with its true events, and the ways in which training varies it. */
public final class Clip {
  private static final double FADE_SECONDS = 1;
  private static final double LOWEST_RATE_HZ = 101;

  private final String person;
  private final SignalSpec signal;
  private final float[] samples;
  private final List<TrueEvent> events;
  private String variant = "";
  private double teachesFromSeconds;

  Clip(String person, SignalSpec signal, float[] samples, List<TrueEvent> events) {
    this.person = person;
    this.signal = signal;
    this.samples = samples;
    this.events = events;
  }

  /** Reads the channels that are searched. Gaps hold NaN. */
  public static Clip read(MarkedFile file) throws IOException {
    return read(file, 0, file.seconds(), Double.POSITIVE_INFINITY);
  }

  /** The same between two times, and at no more than some rate. */
  static Clip read(MarkedFile file, double fromSeconds, double toSeconds, double mostHz)
      throws IOException {
    Clip searched = readAll(file, fromSeconds, toSeconds).in(file.montage(), ".*").below(mostHz);
    List<TrueEvent> events = within(TrueEvent.ofMarks(file), fromSeconds, toSeconds);
    return new Clip(file.patient(), searched.signal, searched.samples, events);
  }

  /** Reads every recorded channel, without events. */
  static Clip readAll(MarkedFile file, double fromSeconds, double toSeconds) throws IOException {
    try (Recording recording = file.open()) {
      SignalSpec signal = recording.signal();
      int channels = signal.channelCount();
      long first = Math.round(fromSeconds * signal.sampleRateHz());
      long end = Math.min(recording.frameCount(), Math.round(toSeconds * signal.sampleRateHz()));
      FloatBuffer all = FloatBuffer.allocate(Math.toIntExact((end - first) * channels));
      Arrays.fill(all.array(), Float.NaN);
      Playback.play(
          recording,
          first,
          end,
          (chunk, frames) -> all.put(chunk, 0, Math.min(all.remaining(), frames * channels)),
          gap -> all.position((int) Math.min(all.limit(), all.position() + gap * channels)));
      return new Clip(file.patient(), signal, all.array(), List.of());
    }
  }

  private Clip below(double mostHz) {
    if (signal.sampleRateHz() <= mostHz) {
      return this;
    }
    var resampler = new Resampler(signal.sampleRateHz(), mostHz, 0.4 * mostHz, 6 / mostHz, 1);
    int channels = signal.channelCount();
    int frames = (int) (seconds() * mostHz);
    float[] slow = new float[frames * channels];
    for (int c = 0; c < channels; c++) {
      int channel = c;
      float[] trace =
          resampler.apply(
              i -> samples[Math.max(0, Math.min(frames() - 1, i)) * channels + channel], frames);
      for (int i = 0; i < frames; i++) {
        slow[i * channels + c] = trace[i];
      }
    }
    return new Clip(person, SignalSpec.of(mostHz, signal.labels()), slow, events);
  }

  /**
   * The same under a name for what was done to it. What comes before a time teaches nothing new.
   */
  Clip variant(String name, double fromSeconds) {
    Clip named = with(samples);
    named.variant = name;
    named.teachesFromSeconds = fromSeconds;
    return named;
  }

  /** What was done to it; empty if nothing. */
  public String variant() {
    return variant;
  }

  public double teachesFromSeconds() {
    return teachesFromSeconds;
  }

  String person() {
    return person;
  }

  public SignalSpec signal() {
    return signal;
  }

  public float[] samples() {
    return samples;
  }

  public List<TrueEvent> events() {
    return events;
  }

  /** The events that belong to no one channel, and so hold in any montage. */
  private List<TrueEvent> ofAllChannels() {
    return events.stream().filter(event -> event.channel() == Scorer.ALL_CHANNELS).toList();
  }

  /** In order of onset. */
  List<TrueEvent> seizures() {
    return events.stream()
        .filter(event -> event.kind() == EventKind.SEIZURE)
        .sorted(Comparator.comparingDouble(TrueEvent::fromSeconds))
        .toList();
  }

  public int frames() {
    return samples.length / signal.channelCount();
  }

  double seconds() {
    return frames() / signal.sampleRateHz();
  }

  Clip between(double fromSeconds, double toSeconds) {
    float[] part =
        Arrays.copyOfRange(samples, index(fromSeconds), index(Math.min(seconds(), toSeconds)));
    return new Clip(person, signal, part, within(events, fromSeconds, toSeconds));
  }

  private static List<TrueEvent> within(List<TrueEvent> all, double fromSeconds, double toSeconds) {
    return all.stream()
        .filter(event -> event.fromSeconds() < toSeconds && event.toSeconds() > fromSeconds)
        .map(event -> event.moved(seconds -> seconds - fromSeconds))
        .toList();
  }

  /** Played faster or slower, which moves every rhythm, but never too slowly to be searched. */
  Clip atTempo(double wantedTempo) {
    double tempo = Math.max(wantedTempo, LOWEST_RATE_HZ / signal.sampleRateHz());
    return new Clip(
        person,
        SignalSpec.of(tempo * signal.sampleRateHz(), signal.labels()),
        samples,
        events.stream().map(event -> event.moved(seconds -> seconds / tempo)).toList());
  }

  /** In a montage of those EEG channels whose labels match a pattern. */
  Clip in(Montage montage, String labels) {
    Derivation derivation =
        Derivation.of(
            signal, montage, label -> ChannelLabels.isEeg(label) && label.matches(labels));
    float[] derived = new float[frames() * derivation.output().channelCount()];
    derivation.apply(samples, 0, frames(), derived);
    return new Clip(person, derivation.output(), derived, ofAllChannels());
  }

  /** The same events with other samples. */
  Clip with(float[] changed) {
    return new Clip(person, signal, changed, events);
  }

  /** This background, then the same backward, then forward again. */
  Clip forthAndBack() {
    int channels = signal.channelCount();
    float[] longer = new float[3 * samples.length];
    for (int frame = 0; frame < 3 * frames(); frame++) {
      int source = frame / frames() == 1 ? 2 * frames() - 1 - frame : frame % frames();
      System.arraycopy(samples, source * channels, longer, frame * channels, channels);
    }
    return new Clip(person, signal, longer, List.of());
  }

  /** Only some channels. */
  Clip only(int... kept) {
    float[] some = new float[frames() * kept.length];
    for (int i = 0; i < some.length; i++) {
      some[i] = samples[i / kept.length * signal.channelCount() + kept[i % kept.length]];
    }
    return new Clip(
        person,
        SignalSpec.of(
            signal.sampleRateHz(), Arrays.stream(kept).mapToObj(signal.labels()::get).toList()),
        some,
        ofAllChannels());
  }

  /** As the pairs that the seizure detector would form. */
  Clip paired() {
    List<LocalPairs.Pair> pairs = LocalPairs.of(signal.labels());
    float[] differences = new float[frames() * pairs.size()];
    for (int i = 0; i < differences.length; i++) {
      LocalPairs.Pair pair = pairs.get(i % pairs.size());
      int first = i / pairs.size() * signal.channelCount();
      differences[i] =
          samples[first + pair.plus()]
              - (pair.minus() == LocalPairs.NONE ? 0 : samples[first + pair.minus()]);
    }
    List<String> labels =
        pairs.stream().map(pair -> String.join("-", pair.electrodes(signal.labels()))).toList();
    return new Clip(
        person, SignalSpec.of(signal.sampleRateHz(), labels), differences, ofAllChannels());
  }

  /** The usual size of each channel's waves from 1 to 25 Hz, which artifacts hardly move. */
  double[] usualUv() {
    int channels = signal.channelCount();
    int second = (int) signal.sampleRateHz();
    BandPass band = new BandPass(1, 25, 2, signal.sampleRateHz(), channels);
    double[][] squares = new double[channels][frames() / second];
    float[] row = new float[channels];
    for (int frame = 0; frame < squares[0].length * second; frame++) {
      System.arraycopy(samples, frame * channels, row, 0, channels);
      band.step(row, row);
      for (int c = 0; c < channels; c++) {
        squares[c][frame / second] += row[c] * row[c];
      }
    }
    return Arrays.stream(squares)
        .mapToDouble(each -> Math.sqrt(new Median().evaluate(each) / second))
        .toArray();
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

  private int index(double seconds) {
    return (int) Math.round(seconds * signal.sampleRateHz()) * signal.channelCount();
  }
}
