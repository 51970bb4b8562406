package dev.sharpwave.cli.internal.report;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.feature.internal.Band;
import java.util.Set;

/** What a channel has a rate of. */
enum Measure {
  SPIKE(Band.SPIKE, "Spike", 0x14467d),
  RIPPLE(Band.RIPPLE, "Ripple", 0xa34700),
  FAST_RIPPLE(Band.FAST_RIPPLE, "Fast ripple", 0x74205f);

  final Band band;
  final String title;
  final int rgb;

  Measure(Band band, String title, int rgb) {
    this.band = band;
    this.title = title;
    this.rgb = rgb;
  }

  /** Its CSS class. */
  String style() {
    return band.label();
  }

  String plural() {
    return title + "s";
  }

  boolean isSought(Set<EventKind> kinds, double rateHz) {
    return kinds.contains(kind()) && band.fits(rateHz);
  }

  /** An HFO with both bands is a ripple and a fast ripple. */
  boolean covers(Event event) {
    return event.kind() == kind() && (this == SPIKE || isPartOf(event));
  }

  /** Whether an HFO's subtype names this. */
  boolean isPartOf(Event event) {
    return ("+" + event.subtype().orElse("") + "+").contains("+" + band.label() + "+");
  }

  private EventKind kind() {
    return this == SPIKE ? EventKind.SPIKE : EventKind.HFO;
  }
}
