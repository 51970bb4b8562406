package dev.sharpwave.record.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.Event;
import java.io.IOException;

/** What a {@link Recorder} writes. Only its thread calls these. */
interface SignalFiles {
  /** How much signal must be held from before the moment of writing. */
  double lookBackSeconds();

  /** An alert was raised when the signal had come to this time. */
  void onAlert(Alert alert, double atSeconds);

  /** Takes a seizure's notice of any phase. */
  void onSeizure(Event seizure);

  /** Writes what is new. After a failure it is called again, and tries anew. */
  void write(RecentSignal recent) throws IOException;

  /** No more of this signal will come. */
  void finish(RecentSignal recent) throws IOException;
}
