package dev.sharpwave.detect.internal.frontend;

import dev.sharpwave.detect.Status;
import dev.sharpwave.feature.internal.AnalysisClock;
import org.jspecify.annotations.Nullable;

/** Why a channel cannot be searched. Where several hold, the first is the one reported. */
enum Fault {
  MARKED_BAD(Status.Kind.CHANNEL_MARKED_BAD, "is marked as bad", 0.05),
  INVALID(Status.Kind.CHANNEL_INVALID, "has NaN, infinite or absurd samples", 0.1),
  SATURATED(Status.Kind.CHANNEL_SATURATED, "keeps clipping at its amplifier's limit", 1),
  FLAT(Status.Kind.CHANNEL_FLAT, "is flat", 0.2),
  MAINS(Status.Kind.CHANNEL_MAINS, "is swamped by mains hum", 1);

  final Status.Kind kind;
  final String predicate;

  /** For how many analysis samples it may have gone on before it is noticed. */
  final int unnoticed;

  Fault(Status.Kind kind, String predicate, double unnoticedSeconds) {
    this.kind = kind;
    this.predicate = predicate;
    unnoticed = AnalysisClock.samples(unnoticedSeconds);
  }

  /** The one to report of two, of which either may be absent. */
  static @Nullable Fault first(@Nullable Fault one, @Nullable Fault other) {
    return one == null || (other != null && other.compareTo(one) < 0) ? other : one;
  }

  /** Whether it is noticed so late that the baselines have learned from it. */
  boolean spoilsBaselines() {
    return this == SATURATED || this == MAINS;
  }
}
