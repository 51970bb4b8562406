package dev.sharpwave.batch.internal;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.feature.internal.Band;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What there is a rate of: a kind of event, or the HFOs that have one part.
 *
 * @param band null for every event of the kind
 */
public record RateKind(EventKind kind, @Nullable Band band) {
  public static final RateKind SPIKE = new RateKind(EventKind.SPIKE, null);
  public static final RateKind RIPPLE = new RateKind(EventKind.HFO, Band.RIPPLE);
  public static final RateKind FAST_RIPPLE = new RateKind(EventKind.HFO, Band.FAST_RIPPLE);
  public static final RateKind HFO_ON_SPIKE = new RateKind(EventKind.HFO, Band.SPIKE);
  static final RateKind SEIZURE = new RateKind(EventKind.SEIZURE, null);

  /** Those that a report ranks and draws for each channel. */
  public static final List<RateKind> DRAWN =
      Stream.of(EventKind.values()).flatMap(RateKind::of).toList();

  /** Those that a table of rates has. */
  static final List<RateKind> ALL =
      Stream.concat(
              DRAWN.stream(), Stream.of(HFO_ON_SPIKE, new RateKind(EventKind.HFO, null), SEIZURE))
          .toList();

  private static Stream<RateKind> of(EventKind kind) {
    return switch (kind) {
      case HFO -> Stream.of(RIPPLE, FAST_RIPPLE);
      case SEIZURE, PERIODIC -> Stream.of();
      default -> Stream.of(new RateKind(kind, null));
    };
  }

  public String label() {
    return band == null ? kind.label() : band == Band.SPIKE ? "hfo_on_spike" : band.label();
  }

  public boolean isSought(Set<EventKind> kinds, double rateHz) {
    return kinds.contains(kind) && (band == null || band.fits(rateHz));
  }

  /** An HFO with both bands is a ripple and a fast ripple. */
  public boolean covers(Event event) {
    return covers(event.kind().label(), event.subtype().orElse(""));
  }

  boolean covers(String trialType, String subtype) {
    return trialType.equals(kind.label())
        && (band == null || ("+" + subtype + "+").contains("+" + band.label() + "+"));
  }
}
