package dev.sharpwave.detect.internal.control;

import dev.sharpwave.detect.internal.EngineListener;

/** A pipeline's listener, whose one controller steers each of its detectors in turn. */
public interface ControlledListener extends EngineListener {
  Controller controller();
}
