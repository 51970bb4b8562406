package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.internal.notice.ArtifactReason;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.detect.internal.notice.Peak;
import dev.sharpwave.feature.internal.AnalysisClock;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Groups one kind's events into discharges, and marks the likely artifacts. It must be told of
 * peaks and closing notices in the order in which the listener would hear them.
 */
final class Discharges {
  /** A discharge holds the peaks that follow its first one within this time. */
  private static final int SPREAD_SAMPLES = AnalysisClock.samples(0.06);

  /** Peaks this close are simultaneous but for noise, and then the largest leads. */
  private static final int SIMULTANEOUS_SAMPLES = AnalysisClock.samples(0.004);

  private record Discharge(double firstSample, long leaderId, Optional<ArtifactReason> reviewed) {}

  private static final class Member {
    final long eventId;
    final int channel;
    Outgoing.OfPeak found;
    @Nullable Discharge discharge;

    Member(Outgoing.OfPeak found) {
      eventId = found.eventId();
      channel = found.channel();
      this.found = found;
    }

    double sample() {
      return found.peak().sample();
    }
  }

  private final SharedActivity shared;
  private final BitSet inside;
  private final List<Search> searches;
  private final @Nullable DischargeReview review;

  /** By event id, oldest first. */
  private final Map<Long, Member> open = new LinkedHashMap<>();

  private @Nullable Discharge newest;

  /** The review judges none of the channels that lie {@code inside} the skull. */
  Discharges(
      @Nullable DischargeReview review,
      List<ActiveLaneCounts> activeLanes,
      BitSet inside,
      List<Search> searches) {
    this.searches = searches;
    shared = new SharedActivity(activeLanes);
    this.inside = inside;
    this.review = review;
  }

  /** An open event has its first peak, or a larger one. */
  void add(Outgoing.OfPeak found) {
    open.computeIfAbsent(found.eventId(), id -> new Member(found)).found = found;
  }

  /** A closing notice, with what the other channels say of its event. */
  Outgoing.OfEvent close(Outgoing.OfEvent closing) {
    Notice notice = closing.notice();
    Member member = open.get(notice.id());
    if (member == null) {
      return closing;
    }
    if (notice.phase() == Event.Phase.CONFIRMED) {
      Discharge discharge = dischargeOf(member);
      Optional<ArtifactReason> reason =
          inside.get(member.channel)
              ? shared.inside(closing.start(), closing.end())
              : review == null
                  ? shared.outside(closing.start(), closing.end())
                  : discharge.reviewed;
      closing =
          closing.with(
              notice.with(
                  notice
                      .finding()
                      .inDischarge(
                          discharge.leaderId + 1, discharge.leaderId == notice.id(), reason)));
    }
    open.remove(notice.id());
    return closing;
  }

  /** When an event closes, the other peaks of its discharge have almost always been judged. */
  private Discharge dischargeOf(Member closing) {
    if (closing.discharge != null) {
      return closing.discharge;
    }
    if (newest != null && follows(closing, newest.firstSample)) {
      return newest;
    }
    double first = closing.sample();
    for (Member other : open.values()) {
      if (other.discharge == null && follows(closing, other.sample())) {
        first = Math.min(first, other.sample());
      }
    }
    return gather(closing, first);
  }

  private Discharge gather(Member closing, double first) {
    Member leader = null;
    Member prominent = closing;
    for (Member other : open.values()) {
      if (other.discharge == null && follows(other, first)) {
        Peak peak = other.found.peak();
        if (peak.sample() - first <= SIMULTANEOUS_SAMPLES
            && (leader == null || peak.amplitudeUv() > leader.found.peak().amplitudeUv())) {
          leader = other;
        }
        prominent = peak.prominence() > prominent.found.peak().prominence() ? other : prominent;
      }
    }
    var discharge =
        new Discharge(
            first,
            Objects.requireNonNull(leader).eventId,
            review == null
                ? Optional.empty()
                : review.judge(
                    prominent.channel,
                    prominent.found.peak(),
                    prominent.found.seconds(),
                    sawRunBefore(first)));
    for (Member other : open.values()) {
      if (other.discharge == null && follows(other, first)) {
        other.discharge = discharge;
      }
    }
    newest = discharge;
    return discharge;
  }

  /**
   * The searches across channels may be a slice behind, so what they saw since then cannot count.
   */
  private boolean sawRunBefore(double sample) {
    long settled = (long) sample - AnalysisClock.samples(ActiveLaneCounts.SAFE_SECONDS);
    for (int i = 0; i < searches.size(); i++) {
      if (searches.get(i).sawRunAt(settled)) {
        return true;
      }
    }
    return false;
  }

  private static boolean follows(Member member, double firstSample) {
    return member.sample() >= firstSample && member.sample() - firstSample <= SPREAD_SAMPLES;
  }
}
