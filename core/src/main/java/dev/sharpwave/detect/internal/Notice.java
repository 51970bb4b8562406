package dev.sharpwave.detect.internal;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import java.util.Locale;
import java.util.Optional;

/** The one implementation of {@link Event}. */
public record Notice(
    long id,
    Event.Phase phase,
    EventKind kind,
    String channel,
    int channelIndex,
    long onsetFrame,
    long durationFrames,
    long detectedAtFrame,
    long noticeFrame,
    double sampleRateHz,
    Optional<String> subtype,
    double confidence,
    boolean likelyArtifact)
    implements Event {

  static double rounded(float vote) {
    return Math.round(vote * 1000) / 1000.0;
  }

  /** The closing notice that goes with this provisional one. */
  Notice closed(Event.Phase outcome, long duration, long atSample, double vote) {
    return new Notice(
        id,
        outcome,
        kind,
        channel,
        channelIndex,
        onsetFrame,
        duration,
        detectedAtFrame,
        atSample,
        sampleRateHz,
        subtype,
        vote,
        false);
  }

  /** This notice under another id. */
  public Notice renumbered(long newId) {
    return new Notice(
        newId,
        phase,
        kind,
        channel,
        channelIndex,
        onsetFrame,
        durationFrames,
        detectedAtFrame,
        noticeFrame,
        sampleRateHz,
        subtype,
        confidence,
        likelyArtifact);
  }

  Notice asLikelyArtifact() {
    return new Notice(
        id,
        phase,
        kind,
        channel,
        channelIndex,
        onsetFrame,
        durationFrames,
        detectedAtFrame,
        noticeFrame,
        sampleRateHz,
        subtype,
        confidence,
        true);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s %s%s on %s at %.3f s for %.0f ms, confidence %.2f%s",
        phase.name().toLowerCase(Locale.ROOT),
        kind.label(),
        subtype.map(name -> " (" + name + ")").orElse(""),
        channel,
        onsetSeconds(),
        1000 * durationSeconds(),
        confidence,
        likelyArtifact ? ", likely an artifact" : "");
  }
}
