package dev.sharpwave.record.internal;

import dev.sharpwave.detect.internal.frontend.HoleBridge;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.FrameHistory;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * The newest frames of one signal, by signal time. An outage takes no room, and so pushes out
 * nothing that has yet to be written. One thread adds, and one other reads.
 */
final class RecentSignal {
  /** Frames with no outage among them. A hole that the search bridges reads as NaN. */
  record Stretch(long fromFrame, long toFrame, long firstIndex) {}

  final SignalSpec signal;
  private final FrameHistory history;
  private final long longestHoleFrames;

  /** Each stretch's first frame, by its place in the history. */
  private final NavigableMap<Long, Long> starts = new ConcurrentSkipListMap<>();

  private long shiftFrames;
  private volatile long endFrame = -1;
  private volatile long overwrittenToFrame;

  RecentSignal(SignalSpec signal, int capacityFrames) {
    this.signal = signal;
    history = new FrameHistory(signal, capacityFrames);
    longestHoleFrames = (long) (HoleBridge.LONGEST_SECONDS * signal.sampleRateHz());
  }

  void add(long position, float[] samples, int firstFrame, int frames) {
    if (endFrame < 0 || position - endFrame > longestHoleFrames) {
      shiftFrames = position - history.end();
      starts.put(history.end(), position);
    }
    history.add(position - shiftFrames, samples, firstFrame, frames);
    endFrame = position + frames;
  }

  /** After the newest frame, or -1 if there has been none. */
  long endFrame() {
    return endFrame;
  }

  long frameAt(double seconds) {
    return Math.round(seconds * signal.sampleRateHz());
  }

  double secondsAt(long frame) {
    return frame / signal.sampleRateHz();
  }

  /** Recorded frames before this one are no longer held. {@link #from} brings it up to date. */
  long overwrittenToFrame() {
    return overwrittenToFrame;
  }

  /** The first frames that are held from a frame on, and at most so many. */
  Optional<Stretch> from(long frame, long mostFrames) {
    long end = history.end();
    long start = history.start();
    for (Map.Entry<Long, Long> first : starts.headMap(end, false).entrySet()) {
      long shift = first.getValue() - first.getKey();
      long endIndex =
          Math.min(end, Objects.requireNonNullElse(starts.higherKey(first.getKey()), end));
      if (start > first.getKey()) {
        overwrittenToFrame = Math.min(start, endIndex) + shift;
      }
      long index = Math.max(Math.max(start, first.getKey()), frame - shift);
      if (index < endIndex) {
        return Optional.of(
            new Stretch(index + shift, Math.min(endIndex, index + mostFrames) + shift, index));
      } else if (endIndex <= start) {
        starts.remove(first.getKey());
      }
    }
    return Optional.empty();
  }

  float[] copy(Stretch stretch) {
    return history.copy(stretch.firstIndex, (int) (stretch.toFrame - stretch.fromFrame));
  }
}
