package dev.sharpwave.detect.internal.notice;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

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

  /** What the classifier and the other channels say of the event. */
  public record Finding(
      Optional<String> subtype, double confidence, boolean likelyArtifact, boolean endSeen) {
    /** A finding that has only a vote, which is kept to three decimals. */
    public static Finding of(float vote) {
      return new Finding(Optional.empty(), Math.round(vote * 1000) / 1000.0, false, true);
    }

    public Finding withSubtype(Optional<String> name) {
      return new Finding(name, confidence, likelyArtifact, endSeen);
    }

    public Finding asLikelyArtifact() {
      return new Finding(subtype, confidence, true, endSeen);
    }

    public Finding withEndUnseen() {
      return new Finding(subtype, confidence, likelyArtifact, false);
    }
  }

  public Notice withId(long newId) {
    return new Notice(newId, phase, kind, place, timing, finding);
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
    return finding.likelyArtifact;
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
        likelyArtifact() ? ", likely an artifact" : "",
        endSeen() ? "" : "; its end was not seen");
  }
}
