package dev.sharpwave.detect.internal.notice;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.signal.SignalSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns one tile's lanes and analysis samples into channels and frames, and holds its notices. */
public final class Outbox {
  private static final List<Optional<String>> SUBTYPES =
      IntStream.range(0, 1 << Band.values().length).mapToObj(Outbox::subtype).toList();

  private final SignalSpec channels;
  private final int firstChannel;
  private final double framesPerSample;
  private final List<Outgoing> waiting = new ArrayList<>();
  private final long[] serials;
  private final Notice.Place[] places;
  private long frameOffset;
  private long newestFrame;
  private long analysisSample;

  public Outbox(SignalSpec channels, int firstChannel, int lanes) {
    serials = new long[lanes];
    places = new Notice.Place[lanes];
    Arrays.setAll(
        places,
        lane -> new Notice.Place(channels.labels().get(firstChannel + lane), firstChannel + lane));
    this.channels = channels;
    this.firstChannel = firstChannel;
    framesPerSample = channels.sampleRateHz() / AnalysisClock.RATE_HZ;
  }

  /** The bit that stands for a band among an event's parts. */
  public static int part(Band band) {
    return switch (band) {
      case SPIKE -> 1;
      case RIPPLE -> 2;
      case FAST_RIPPLE -> 4;
    };
  }

  /** Stamps the notices that follow. */
  public void at(long newestFrame, long analysisSample) {
    this.newestFrame = newestFrame;
    this.analysisSample = analysisSample;
  }

  /** From now on, analysis sample 0 would be this frame: the analysis clock stops in a gap. */
  public void originAt(long frame) {
    frameOffset = frame;
  }

  public int lanes() {
    return serials.length;
  }

  public double rateHz() {
    return channels.sampleRateHz();
  }

  public long analysisSample() {
    return analysisSample;
  }

  public long newestFrame() {
    return newestFrame;
  }

  /** An id that no other event of any tile has. */
  public long newId(int lane) {
    return serials[lane]++ * channels.channelCount() + channel(lane);
  }

  public double seconds(long sample) {
    return frame(sample) / channels.sampleRateHz();
  }

  public int channel(int lane) {
    return firstChannel + lane;
  }

  public void notice(Event.Phase phase, EventKind kind, int lane, OpenEvent event) {
    int channel = channel(lane);
    long onset = Math.min(newestFrame, frame(event.start));
    long end = Math.min(newestFrame + 1, frame(event.end));
    Notice notice =
        new Notice(
            event.id,
            phase,
            kind,
            places[lane],
            new Notice.Timing(
                onset,
                phase == Event.Phase.CONFIRMED ? end - onset : 0,
                event.detectedAtFrame,
                newestFrame,
                channels.sampleRateHz()),
            phase == Event.Phase.CONFIRMED
                ? Notice.Finding.of(event.vote, SUBTYPES.get(event.parts), measures(event.peak))
                : Notice.Finding.of(event.vote));
    waiting.add(new Outgoing.OfEvent(analysisSample, channel, notice, event.start, event.end));
  }

  /** Says that an open event has its first peak, or a larger one. */
  public void peak(EventKind kind, int lane, long eventId, Peak peak) {
    waiting.add(
        new Outgoing.OfPeak(
            analysisSample,
            channel(lane),
            kind,
            eventId,
            peak,
            seconds(Math.round(peak.sample()))));
  }

  private Notice.Measures measures(@Nullable Peak peak) {
    if (peak == null || Float.isNaN(peak.amplitudeUv())) {
      return Notice.Measures.NONE;
    }
    // The slope lags the signal by half a frame.
    double seconds = (peak.sample() * framesPerSample + frameOffset - 0.5) / rateHz();
    return Notice.Measures.rounded(seconds, peak.amplitudeUv(), peak.hz(), peak.cycles());
  }

  public void status(Status.Kind kind, int lane, String predicate) {
    String label = channels.labels().get(channel(lane));
    Status status =
        Status.of(kind, newestFrame, rateHz(), "channel " + label + predicate).onChannel(label);
    waiting.add(new Outgoing.OfStatus(analysisSample, channel(lane), status));
  }

  /** Says that a lane is searched from an analysis sample on, or is not. */
  public void coverage(int lane, long sample, boolean searched) {
    waiting.add(new Outgoing.OfCoverage(analysisSample, channel(lane), frame(sample), searched));
  }

  public void moveTo(List<Outgoing> all) {
    for (int i = 0; i < waiting.size(); i++) {
      all.add(waiting.get(i));
    }
    waiting.clear();
  }

  /** The analysis sample at a frame since the last gap. */
  public long sampleOf(long frame) {
    return Math.round((frame - frameOffset) / framesPerSample);
  }

  private long frame(long sample) {
    return Math.round(sample * framesPerSample) + frameOffset;
  }

  private static Optional<String> subtype(int parts) {
    String name =
        Arrays.stream(Band.values())
            .filter(band -> (parts & part(band)) != 0)
            .map(Band::label)
            .collect(Collectors.joining("+"));
    return name.isEmpty() ? Optional.empty() : Optional.of(name);
  }
}
