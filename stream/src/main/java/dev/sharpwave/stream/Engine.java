package dev.sharpwave.stream;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.signal.SignalSpec;
import java.util.Set;

/** What a pipeline needs of a {@link Detector}, so that tests can make one hang or throw. */
interface Engine {
  SignalSpec channels();

  Set<EventKind> kinds();

  void process(float[] interleaved, int firstFrame, int frames);

  void skip(long frames);

  void finish();

  static Engine of(Detector detector) {
    return new Engine() {
      @Override
      public SignalSpec channels() {
        return detector.channels();
      }

      @Override
      public Set<EventKind> kinds() {
        return detector.kinds();
      }

      @Override
      public void process(float[] interleaved, int firstFrame, int frames) {
        detector.process(interleaved, firstFrame, frames);
      }

      @Override
      public void skip(long frames) {
        detector.skip(frames);
      }

      @Override
      public void finish() {
        detector.finish();
      }
    };
  }
}
