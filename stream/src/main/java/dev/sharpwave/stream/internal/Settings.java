package dev.sharpwave.stream.internal;

import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.classify.internal.SegmentScanner;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.WaitMode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A builder's choices, already checked. Each pipeline gets a copy that never changes. */
public final class Settings implements Cloneable {
  private static final long MAX_BUFFER_SAMPLES = 1 << 30;
  // 40 kB a channel, which keeps a fast signal's memory near that of a slow one.
  private static final int DEFAULT_BUFFER_FRAMES = 10_000;

  public List<Consumer<Detector.Builder>> detector = new ArrayList<>();

  public List<SignalTap> taps = new ArrayList<>();
  public List<SegmentScanner.Job> classifications = new ArrayList<>();
  public List<AlertRule> rules = new ArrayList<>();
  public int detectionThreads = 1;
  public long bufferNanos;
  public int queueNotices = 8192;
  public WaitMode waitMode = WaitMode.IDLE;
  public @Nullable ThreadFactory threadFactory;
  public @Nullable String jmxName;

  public @Nullable String bed;
  public @Nullable Path recordingFolder;
  public long recordingBytes = Long.MAX_VALUE;
  public boolean keepTrying;
  public @Nullable Path journal;
  public @Nullable Path clipFolder;
  public double clipSideSeconds;
  public boolean reconnect = true;
  public Duration readInterval = Duration.ZERO;
  public double stopAfterSeconds = Double.POSITIVE_INFINITY;
  public long sourceTimeoutNanos = TimeUnit.MILLISECONDS.toNanos(1500);
  public long subscriberTimeoutNanos = TimeUnit.SECONDS.toNanos(2);
  public long closeTimeoutNanos = TimeUnit.SECONDS.toNanos(5);

  /** The length of the buffer for a signal; throws if it would be too large. */
  public int bufferFrames(SignalSpec signal) {
    double rateHz = signal.sampleRateHz();
    long most = MAX_BUFFER_SAMPLES / signal.channelCount();
    if (bufferNanos == 0) {
      double frames = Math.min(2 * rateHz, Math.max(DEFAULT_BUFFER_FRAMES, rateHz / 4));
      return (int) Math.min(most, (long) Math.ceil(frames));
    }
    long frames = (long) Math.ceil(bufferNanos * rateHz / 1e9);
    return inRange("the buffer's length in frames", frames, most);
  }

  public static int inRange(String what, long value, long most) {
    if (value < 1 || value > most) {
      throw new IllegalArgumentException(what + " is " + value + "; it must be 1 to " + most);
    }
    return (int) value;
  }

  public Settings copy() {
    try {
      var copy = (Settings) clone();
      copy.detector = List.copyOf(detector);

      copy.taps = List.copyOf(taps);
      copy.classifications = List.copyOf(classifications);
      copy.rules = List.copyOf(rules);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
