package dev.sharpwave.detect.internal;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.feature.internal.Analysis;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.signal.SignalSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns one block's lanes and analysis samples into channels and frames, and holds its reports. */
final class Outbox {
  private static final List<Optional<String>> SUBTYPES =
      IntStream.range(0, 1 << Band.values().length).mapToObj(Outbox::subtype).toList();

  private final SignalSpec channels;
  private final int firstChannel;
  private final double framesPerSample;
  private final List<Report> reports = new ArrayList<>();
  private final long[] serials;
  private long frameOffset;
  private long newestFrame;
  private long analysisSample;

  Outbox(SignalSpec channels, int firstChannel, int lanes) {
    serials = new long[lanes];
    this.channels = channels;
    this.firstChannel = firstChannel;
    framesPerSample = channels.sampleRateHz() / Analysis.RATE_HZ;
  }

  /** The bit that stands for a band among an event's parts. */
  static int part(Band band) {
    return switch (band) {
      case SPIKE -> 1;
      case RIPPLE -> 2;
      case FAST_RIPPLE -> 4;
    };
  }

  /** Stamps the reports that follow. */
  void at(long newestFrame, long analysisSample) {
    this.newestFrame = newestFrame;
    this.analysisSample = analysisSample;
  }

  /** From now on, analysis sample 0 would be this frame: the analysis clock stops in a gap. */
  void originAt(long frame) {
    frameOffset = frame;
  }

  double rateHz() {
    return channels.sampleRateHz();
  }

  long analysisSample() {
    return analysisSample;
  }

  long newestFrame() {
    return newestFrame;
  }

  /** An id that no other event of any block has. */
  long newId(int lane) {
    return serials[lane]++ * channels.channelCount() + channel(lane);
  }

  double seconds(long sample) {
    return frame(sample) / channels.sampleRateHz();
  }

  int channel(int lane) {
    return firstChannel + lane;
  }

  void notice(Event.Phase phase, EventKind kind, int lane, OpenEvent event) {
    int channel = channel(lane);
    long onset = Math.min(newestFrame, frame(event.start));
    long end = Math.min(newestFrame + 1, frame(event.end));
    Notice notice =
        new Notice(
            event.id,
            phase,
            kind,
            channels.labels().get(channel),
            channel,
            onset,
            phase == Event.Phase.CONFIRMED ? end - onset : 0,
            event.detectedAtFrame,
            newestFrame,
            channels.sampleRateHz(),
            SUBTYPES.get(phase == Event.Phase.CONFIRMED ? event.parts : 0),
            Notice.rounded(event.vote),
            false);
    reports.add(new Report.OfEvent(analysisSample, channel, notice, event.start, event.end));
  }

  void status(Status.Kind kind, int lane, String predicate) {
    String label = channels.labels().get(channel(lane));
    Status status =
        Status.of(kind, newestFrame, rateHz(), "channel " + label + predicate).onChannel(label);
    reports.add(new Report.OfStatus(analysisSample, channel(lane), status));
  }

  void moveTo(List<Report> all) {
    for (int i = 0; i < reports.size(); i++) {
      all.add(reports.get(i));
    }
    reports.clear();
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
