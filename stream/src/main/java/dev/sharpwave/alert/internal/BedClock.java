package dev.sharpwave.alert.internal;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Whose signal a pipeline searches, and at what time of day. The first frame dates signal time, and
 * from then on the date follows the amplifier's drift and any change of the machine's clock. A
 * signal that is replayed faster than real time runs ahead of the clock. Thread-safe.
 */
public final class BedClock {
  private static final DateTimeFormatter TIME_OF_DAY =
      DateTimeFormatter.ofPattern("HH:mm:ssxxx", Locale.ROOT);
  private static final DateTimeFormatter WHOLE =
      DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss.SSSxxx", Locale.ROOT);
  private static final long WINDOW_MILLIS = 30_000;

  /** In a window, a signal at real time gains or loses less than this on the clock. */
  private static final long DRIFT_MILLIS = 300;

  private static final long UNKNOWN = Long.MAX_VALUE;

  /** Empty if the host gave none. */
  public final Optional<String> bed;

  /** Tells this run from every other, in the journal and in the recording. */
  public final String run = UUID.randomUUID().toString().substring(0, 13);

  private final LongSupplier epochMillis;
  private volatile long originMillis = UNKNOWN;
  private volatile long heldUpMillis;

  // Used only by the detection thread.
  private long windowFromMillis;
  private long leastMillis = UNKNOWN;
  private long leastBeforeMillis = UNKNOWN;

  public BedClock(@Nullable String bed, LongSupplier epochMillis) {
    this.bed = Optional.ofNullable(bed);
    this.epochMillis = epochMillis;
  }

  /**
   * The signal has come up to this time. The chunk that was least late says when it really began.
   */
  public void onSignal(double signalSeconds) {
    long now = epochMillis.getAsLong();
    long origin = now - Math.round(1e3 * signalSeconds);
    if (originMillis == UNKNOWN) {
      originMillis = origin - heldUpMillis;
      windowFromMillis = now;
    }
    if (Math.abs(now - windowFromMillis) > WINDOW_MILLIS) {
      if (Math.abs(leastMillis - leastBeforeMillis) < DRIFT_MILLIS) {
        originMillis = leastMillis;
      }
      leastBeforeMillis = leastMillis;
      leastMillis = UNKNOWN;
      windowFromMillis = now;
    }
    leastMillis = Math.min(leastMillis, origin);
  }

  /** The first frame has had to wait for so long, and must not be dated that much later. */
  public void onFirstFrameHeldUp(long millis) {
    heldUpMillis = millis;
  }

  /** Whether that signal time lies in the future, as only a fast replay's can. */
  public boolean isAhead(double signalSeconds) {
    return millisAt(signalSeconds) > epochMillis.getAsLong();
  }

  /** The time of day of a signal time. Until the first frame, signal time begins now. */
  public OffsetDateTime timeOf(double signalSeconds) {
    return local(millisAt(signalSeconds));
  }

  public long millisAt(double signalSeconds) {
    long origin = originMillis;
    return origin == UNKNOWN
        ? epochMillis.getAsLong() + Math.round(1e3 * Math.min(0, signalSeconds))
        : origin + Math.round(1e3 * signalSeconds);
  }

  public static OffsetDateTime local(long epochMillis) {
    return OffsetDateTime.ofInstant(Instant.ofEpochMilli(epochMillis), ZoneId.systemDefault());
  }

  /** As ISO 8601, with an offset in digits even if it is zero. */
  public static String text(OffsetDateTime time) {
    return WHOLE.format(time);
  }

  /** What a message starts with, so that it says who and when wherever it is passed on. */
  String heading(OffsetDateTime time) {
    return bed.map(name -> name + ", ").orElse("") + TIME_OF_DAY.format(time) + ": ";
  }
}
