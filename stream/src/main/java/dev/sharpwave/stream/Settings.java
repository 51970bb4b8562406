package dev.sharpwave.stream;

import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.classify.internal.SegmentScanner;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.internal.SearchProbe;
import dev.sharpwave.stream.internal.SignalTap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A builder's choices. The builder checks them, and gives each pipeline a copy that never changes.
 */
final class Settings implements Cloneable {
  private static final long MAX_BUFFER_SAMPLES = 1 << 30;
  // 40 kB a channel, which keeps a fast signal's memory near that of a slow one.
  private static final int DEFAULT_BUFFER_FRAMES = 10_000;

  /** Makes a recipient that may need the pipeline's clocks, or to know that it is closing. */
  interface RecipientMaker {
    Recipient make(Legs legs);
  }

  List<Consumer<Detector.Builder>> detector = new ArrayList<>();
  List<RecipientMaker> recipients = new ArrayList<>();
  List<SignalTap> taps = new ArrayList<>();
  List<SegmentScanner.Job> classifications = new ArrayList<>();
  List<AlertRule> rules = new ArrayList<>();
  int detectionThreads = 1;
  long bufferNanos;
  int queueNotices = 8192;
  WaitMode waitMode = WaitMode.IDLE;
  @Nullable ThreadFactory threadFactory;
  @Nullable String jmxName;
  @Nullable SearchProbe probe;
  @Nullable Path journal;
  @Nullable Path clipFolder;
  double clipSideSeconds;
  boolean reconnect = true;
  double stopAfterSeconds = Double.POSITIVE_INFINITY;
  long sourceTimeoutNanos = TimeUnit.MILLISECONDS.toNanos(1500);
  long subscriberTimeoutNanos = TimeUnit.SECONDS.toNanos(2);
  long closeTimeoutNanos = TimeUnit.SECONDS.toNanos(5);

  /** The length of the buffer for a signal; throws if it would be too large. */
  int bufferFrames(SignalSpec signal) {
    double rateHz = signal.sampleRateHz();
    long most = MAX_BUFFER_SAMPLES / signal.channelCount();
    if (bufferNanos == 0) {
      return (int)
          Math.min(
              (double) most,
              Math.ceil(Math.min(2 * rateHz, Math.max(DEFAULT_BUFFER_FRAMES, rateHz / 4))));
    }
    return inRange(
        "the buffer's length in frames", (long) Math.ceil(bufferNanos * rateHz / 1e9), most);
  }

  static int inRange(String what, long value, long most) {
    if (value < 1 || value > most) {
      throw new IllegalArgumentException(what + " is " + value + "; it must be 1 to " + most);
    }
    return (int) value;
  }

  Settings copy() {
    try {
      var copy = (Settings) clone();
      copy.detector = List.copyOf(detector);
      copy.recipients = List.copyOf(recipients);
      copy.taps = List.copyOf(taps);
      copy.classifications = List.copyOf(classifications);
      copy.rules = List.copyOf(rules);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
