package dev.sharpwave.detect.internal.notice;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** The one implementation of {@link Event}: which event it is, where, when, and what was found. */
public record Notice(
    long id, Event.Phase phase, EventKind kind, Place place, Timing timing, Finding finding)
    implements Event {
  /** The labels of the channels involved, and the position of the first among those searched. */
  public record Place(List<String> channels, int channelIndex) {
    public Place(String channel, int channelIndex) {
      this(List.of(channel), channelIndex);
    }
  }

  /** The frames that {@link Event} describes, and their rate. */
  public record Timing(
      long onsetFrame,
      long durationFrames,
      long detectedAtFrame,
      long noticeFrame,
      double sampleRateHz) {}

  /** The size of the wave. What was not measured is NaN. */
  public record Measures(double peakSeconds, double amplitudeUv, double hz, double cycles) {
    public static final Measures NONE =
        new Measures(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** To as many decimals as the table shows, so that every format has the same values. */
    static Measures rounded(double peakSeconds, double amplitudeUv, double hz, double cycles) {
      return new Measures(
          Math.rint(1e4 * peakSeconds) / 1e4,
          Math.rint(100 * amplitudeUv) / 100,
          Math.rint(10 * hz) / 10,
          Math.rint(10 * cycles) / 10);
    }
  }

  /**
   * What the classifier and the other channels say of the event.
   *
   * @param discharge 0 for none
   */
  public record Finding(
      double confidence,
      Optional<String> subtype,
      Measures measures,
      long discharge,
      boolean leads,
      Optional<ArtifactReason> artifact,
      boolean endSeen) {
    /** A finding that has only a vote. */
    public static Finding of(float vote) {
      return of(vote, Optional.empty(), Measures.NONE);
    }

    /** What one channel says. The vote is kept to three decimals. */
    public static Finding of(float vote, Optional<String> subtype, Measures measures) {
      return new Finding(
          Math.round(vote * 1000) / 1000.0, subtype, measures, 0, false, Optional.empty(), true);
    }

    public Finding inDischarge(long id, boolean leading, Optional<ArtifactReason> reason) {
      return new Finding(confidence, subtype, measures, id, leading, reason, endSeen);
    }

    public Finding withEndUnseen() {
      return new Finding(confidence, subtype, measures, discharge, leads, artifact, false);
    }
  }

  /** The same with this added to its id and to that of its discharge. */
  public Notice renumbered(long offset) {
    Finding moved =
        finding.discharge == 0
            ? finding
            : finding.inDischarge(finding.discharge + offset, finding.leads, finding.artifact);
    return new Notice(id + offset, phase, kind, place, timing, moved);
  }

  public Notice with(Finding newFinding) {
    return new Notice(id, phase, kind, place, timing, newFinding);
  }

  @Override
  public String channel() {
    return place.channels.get(0);
  }

  @Override
  public List<String> channels() {
    return place.channels;
  }

  @Override
  public boolean endSeen() {
    return finding.endSeen;
  }

  @Override
  public int channelIndex() {
    return place.channelIndex;
  }

  @Override
  public long onsetFrame() {
    return timing.onsetFrame;
  }

  @Override
  public long durationFrames() {
    return timing.durationFrames;
  }

  @Override
  public long detectedAtFrame() {
    return timing.detectedAtFrame;
  }

  @Override
  public long noticeFrame() {
    return timing.noticeFrame;
  }

  @Override
  public double sampleRateHz() {
    return timing.sampleRateHz;
  }

  @Override
  public Optional<String> subtype() {
    return finding.subtype;
  }

  @Override
  public double confidence() {
    return finding.confidence;
  }

  @Override
  public boolean likelyArtifact() {
    return finding.artifact.isPresent();
  }

  @Override
  public Optional<String> artifactReason() {
    return finding.artifact.map(ArtifactReason::label);
  }

  @Override
  public OptionalDouble peakSeconds() {
    return known(finding.measures.peakSeconds);
  }

  @Override
  public OptionalDouble amplitudeUv() {
    return known(finding.measures.amplitudeUv);
  }

  @Override
  public OptionalDouble frequencyHz() {
    return known(finding.measures.hz);
  }

  @Override
  public OptionalDouble cycles() {
    return known(finding.measures.cycles);
  }

  @Override
  public OptionalLong discharge() {
    return finding.discharge == 0 ? OptionalLong.empty() : OptionalLong.of(finding.discharge);
  }

  @Override
  public boolean leadsDischarge() {
    return finding.leads;
  }

  private static OptionalDouble known(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s %s%s on %s at %.3f s for %.0f ms, confidence %.2f%s%s",
        phase.name().toLowerCase(Locale.ROOT),
        kind.label(),
        subtype().map(name -> " (" + name + ")").orElse(""),
        channel(),
        onsetSeconds(),
        1000 * durationSeconds(),
        confidence(),
        artifactReason().map(reason -> ", likely an artifact (" + reason + ")").orElse(""),
        endSeen() ? "" : "; its end was not seen");
  }
}
