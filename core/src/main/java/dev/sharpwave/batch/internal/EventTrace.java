package dev.sharpwave.batch.internal;

import dev.sharpwave.detect.Event;
import dev.sharpwave.dsp.internal.BandPass;
import dev.sharpwave.dsp.internal.Morlet;
import dev.sharpwave.dsp.internal.Resampler;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Excerpts;
import dev.sharpwave.signal.internal.Derivation;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * A stretch of one channel around an event. Where there is no signal it holds NaN.
 *
 * @param startSeconds the time of the first sample, counted from the event's onset
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record EventTrace(float[] microvolts, double rateHz, double startSeconds) {
  private static final int ORDER = 3;
  private static final int RESAMPLER_REACH_SAMPLES = 7;

  /** The signal that is wanted around an event, from a time that counts from its onset. */
  public record Request(Event event, double startSeconds, double lengthSeconds) {
    private Excerpts.Place place() {
      double hz = event.sampleRateHz();
      long first = event.onsetFrame() + Math.round(startSeconds * hz);
      return new Excerpts.Place(event.channelIndex(), first, (int) (lengthSeconds * hz));
    }
  }

  /** Reads a newly opened recording, and hands over each event with its trace after the montage. */
  public static void read(
      Recording recording,
      Derivation montage,
      List<Request> requests,
      BiConsumer<Event, EventTrace> done)
      throws IOException {
    List<Excerpts.Place> places = requests.stream().map(Request::place).toList();
    Excerpts.forEach(
        recording,
        montage,
        places,
        (samples, index) -> {
          for (int i = 0; i < samples.length; i++) {
            samples[i] = Math.abs(samples[i]) <= Derivation.LARGEST_UV ? samples[i] : Float.NaN;
          }
          Event event = requests.get(index).event;
          double hz = event.sampleRateHz();
          double start = (places.get(index).firstFrame() - event.onsetFrame()) / hz;
          done.accept(event, new EventTrace(samples, hz, start));
        });
  }

  /** The nearest sample to a time. */
  public int index(double seconds) {
    long index = Math.round((seconds - startSeconds) * rateHz);
    return (int) Math.max(0, Math.min(microvolts.length - 1, index));
  }

  public double seconds(int index) {
    return startSeconds + index / rateHz;
  }

  /** Filters forward and then backward, which cancels the delay at every frequency. */
  public EventTrace bandPassed(double lowHz, double highHz) {
    return withHoles(BandPass.bothWays(bridged(), lowHz, highHz, ORDER, rateHz), rateHz);
  }

  /** At no more than this rate. In floats, a filter far below the rate is unstable. */
  public EventTrace slowedTo(double mostHz) {
    if (rateHz <= mostHz) {
      return this;
    }
    float[] samples = bridged();
    var resampler = new Resampler(rateHz, mostHz, mostHz / 2, RESAMPLER_REACH_SAMPLES / mostHz, 1);
    float[] slow =
        resampler.apply(
            at -> samples[Math.max(0, Math.min(at, samples.length - 1))],
            (int) Math.ceil(samples.length * mostHz / rateHz));
    return withHoles(slow, mostHz);
  }

  /**
   * The Morlet amplitudes of the trace's slope, with a row for each frequency and a column for
   * every {@code stride} samples. The slope keeps offsets and slow waves out of the fast rows.
   */
  public float[][] slopeWavelets(double[] frequenciesHz, double cycles, int stride) {
    float[] slope = bridged();
    for (int i = slope.length - 1; i >= 0; i--) {
      slope[i] -= slope[Math.max(0, i - 1)];
    }
    var morlet = new Morlet(frequenciesHz, cycles, rateHz, slope.length, stride);
    float[][] map = new float[frequenciesHz.length][morlet.columns()];
    morlet.transform(slope, map);
    return map;
  }

  /** A copy with straight lines across the holes, since a step would ring like an HFO. */
  private float[] bridged() {
    float[] samples = microvolts.clone();
    int last = -1;
    for (int i = 0; i < samples.length; i++) {
      if (!Float.isNaN(samples[i])) {
        float from = samples[last < 0 ? i : last];
        for (int hole = last + 1; hole < i; hole++) {
          samples[hole] = from + (samples[i] - from) * (hole - last) / (i - last);
        }
        last = i;
      }
    }
    Arrays.fill(samples, last + 1, samples.length, last < 0 ? 0 : samples[last]);
    return samples;
  }

  private EventTrace withHoles(float[] samples, double newRateHz) {
    for (int i = 0; i < samples.length; i++) {
      if (Float.isNaN(microvolts[index(startSeconds + i / newRateHz)])) {
        samples[i] = Float.NaN;
      }
    }
    return new EventTrace(samples, newRateHz, startSeconds);
  }
}
