package dev.sharpwave.cli.internal.report;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.feature.internal.Band;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a channel has a rate of: a kind of event, or the HFOs of one band.
 *
 * @param band null for every event of the kind
 */
record RateKind(EventKind kind, @Nullable Band band, int rgb) {
  static final RateKind SPIKE = new RateKind(EventKind.SPIKE, null, 0x14467d);
  static final RateKind RIPPLE = new RateKind(EventKind.HFO, Band.RIPPLE, 0xa34700);
  static final RateKind FAST_RIPPLE = new RateKind(EventKind.HFO, Band.FAST_RIPPLE, 0x74205f);
  static final List<RateKind> ALL = Stream.of(EventKind.values()).flatMap(RateKind::of).toList();

  private static Stream<RateKind> of(EventKind kind) {
    return switch (kind) {
      case SPIKE -> Stream.of(SPIKE);
      case HFO -> Stream.of(RIPPLE, FAST_RIPPLE);
      case SEIZURE -> Stream.of();
      default -> Stream.of(new RateKind(kind, null, 0x1f6b45));
    };
  }

  /** Its CSS class. */
  String style() {
    return band == null ? kind.label() : band.label();
  }

  String plural() {
    return ReportText.plural(style());
  }

  boolean isSought(Set<EventKind> kinds, double rateHz) {
    return kinds.contains(kind) && (band == null || band.fits(rateHz));
  }

  /** An HFO with both bands is a ripple and a fast ripple. */
  boolean covers(Event event) {
    return event.kind() == kind && (band == null || isPartOf(event));
  }

  /** Whether an HFO's subtype names this. */
  boolean isPartOf(Event event) {
    return ("+" + event.subtype().orElse("") + "+").contains("+" + style() + "+");
  }
}
