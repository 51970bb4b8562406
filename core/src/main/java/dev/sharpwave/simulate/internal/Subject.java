package dev.sharpwave.simulate.internal;

import dev.sharpwave.signal.SignalSpec;
import java.util.List;

/** Someone being recorded, between seizures. */
public interface Subject {
  /** The rate and the labels. */
  SignalSpec signal();

  /** Writes the next frames, interleaved. */
  void read(float[] samples, int frames);

  /** What has begun in the frames read so far, by onset. */
  List<PlantedEvent> planted();

  /** The EEG channels, which come first in a frame. */
  List<Contact> contacts();
}
