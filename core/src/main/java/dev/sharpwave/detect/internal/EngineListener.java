package dev.sharpwave.detect.internal;

import dev.sharpwave.detect.internal.engine.Engine;
import dev.sharpwave.detect.internal.notice.CoverageListener;
import dev.sharpwave.signal.internal.Derivation;

/** A listener of Sharpwave's own, which is told more of its detector than the API tells. */
public interface EngineListener extends CoverageListener {
  /** Says, as the detector is built, how the searched channels are derived. */
  void onMontage(Derivation derivation);

  @Override
  default void onCoverage(int channel, long frame, boolean searched) {}

  /** Shows the new detector's engine, before it has had any frame. */
  default void onEngine(Engine engine) {}
}
