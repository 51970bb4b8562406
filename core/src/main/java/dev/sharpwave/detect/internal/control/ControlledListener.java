package dev.sharpwave.detect.internal.control;

import dev.sharpwave.detect.internal.EngineListener;
import org.jspecify.annotations.Nullable;

/** A pipeline's listener, whose one controller steers each of its detectors in turn. */
public interface ControlledListener extends EngineListener {
  Controller controller();

  /** What to prime the detector with, if anything, given what the host has supplied. */
  @Nullable EarlierSignal earlierSignal(@Nullable EarlierSignal ofHost);
}
