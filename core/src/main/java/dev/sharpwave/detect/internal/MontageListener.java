package dev.sharpwave.detect.internal;

import dev.sharpwave.detect.Listener;
import dev.sharpwave.signal.internal.Derivation;

/** A listener that is told, as its detector is built, how the searched channels are derived. */
public interface MontageListener extends Listener {
  void onMontage(Derivation derivation);
}
