package dev.sharpwave.stream.internal.intake;

/**
 * Finds gaps, clock jumps and the true rate in raw timestamps, as they come. Only the thread that
 * feeds the intake may call it. It allocates nothing.
 *
 * <p>A frame's lateness is its stamp less the time that its count gives it. Jitter and bursts make
 * some frames late, but the least lateness, called the floor, stays the same unless there is a gap
 * or a jump. So when a frame is far from the floor, it and those after it are held back until one
 * returns to the floor, or for a second. A forward move is a gap unless the frames arrived too soon
 * for that time to have passed.
 *
 * <p>A gap that is shorter than the source's recurring bursts is missed.
 */
final class TimestampChecker {
  /** Is told of each break in the timestamps. Frames are counted without gaps. */
  interface BreakListener {
    /** Just before {@code frame}, frames are missing, or the clock jumped, or both. */
    void onBreak(long frame, long gapFrames, double clockJumpSeconds);
  }

  private static final double HOLD_SECONDS = 1;
  private static final double WINDOW_SECONDS = 2;

  /** The shortest gap that is reported in smooth stamps, and in those that jitter. */
  private static final double SMOOTH_SECONDS = 0.002;

  private static final double ROUGH_SECONDS = 0.02;
  private static final double LEAST_JUMP_SECONDS = 0.1;

  /** If frames pause for longer than this at a clock jump, the pause counts as a gap. */
  private static final double OUTAGE_SECONDS = 0.5;

  /** In a feed that is faster than real time, any longer step is taken to be a clock jump. */
  private static final double LONGEST_GAP_SECONDS = 600;

  private static final double MAX_STAMP_SECONDS = 1e12;
  private static final double JITTER_KEPT_PER_WINDOW = 0.9;

  /** Two sound clocks drift apart by less than this share. */
  private static final double DRIFT = 1e-3;

  private static final int WINDOWS_PER_RATE = 300;
  private static final long NONE = -1;

  private final double[] stamps;
  private final double rateHz;
  private final long holdFrames;
  private final long windowFrames;
  private final double smoothSeconds;
  private final double roughSeconds;
  private final BreakListener listener;
  private final long epochNanos = System.nanoTime();

  private long next;
  private long end;
  private double nowSeconds;
  private double originSeconds = Double.NaN;
  private double jumpedSeconds;
  private double previousLateness;
  private double previousArrival;
  private double leastTransit = Double.POSITIVE_INFINITY;
  private double lagSeconds;

  // What the frames near the floor showed, in this window and the one before it.
  private int windows;
  private long windowFrom;
  private double windowArrival;
  private long previousWindowFrom;
  private double previousWindowArrival;
  private double learnedAtSeconds;
  private double floorNow = Double.POSITIVE_INFINITY;
  private double floorBefore = Double.POSITIVE_INFINITY;
  private double peakNow = Double.NEGATIVE_INFINITY;
  private double peakBefore = Double.NEGATIVE_INFINITY;
  private double jitter;
  private int outlierWindow;
  private double outlierSeconds;

  // The frames that are held back.
  private long heldFrom = NONE;
  private double heldArrival;
  private double firstLateness;
  private double lowest;
  private double highest;
  private double lowestBefore;
  private double fall;

  private long anchorFrame;
  private double anchorFloor;
  private volatile double otherRateHz = Double.NaN;

  /** Checks a circular array of stamps from this frame on, and holds back at most half of it. */
  TimestampChecker(double[] stamps, long firstFrame, double rateHz, BreakListener listener) {
    this.stamps = stamps;
    this.rateHz = rateHz;
    this.listener = listener;
    next = firstFrame;
    end = firstFrame;
    holdFrames = (long) Math.min(stamps.length / 2.0, HOLD_SECONDS * rateHz);
    windowFrames = (long) Math.ceil(WINDOW_SECONDS * rateHz);
    smoothSeconds = Math.max(SMOOTH_SECONDS, 0.75 / rateHz);
    roughSeconds = Math.max(ROUGH_SECONDS, 2.5 / rateHz);
  }

  /** Looks at the frames up to {@code frames}, and returns how many of all may be searched. */
  long scan(long frames, long nowNanos) {
    end = frames;
    nowSeconds = (nowNanos - epochNanos) / 1e9;
    scanToEnd();
    return heldFrom == NONE ? end : heldFrom;
  }

  /** Judges the frames that are held back by what is known, since no more will follow them. */
  void decideNow() {
    while (heldFrom != NONE) {
      decide();
      scanToEnd();
    }
  }

  /** Frames are known to be missing here. Call {@link #decideNow} first. */
  void skip(long frames) {
    originSeconds += frames / rateHz;
  }

  /** The rate that the stamps show, or NaN if they fit the nominal one. Any thread may ask. */
  double otherRateHz() {
    return otherRateHz;
  }

  /** How much later than at best the newest frame arrived. */
  double lagSeconds() {
    return lagSeconds;
  }

  private void scanToEnd() {
    while (next < end) {
      long frame = next++;
      double stamp = stamp(frame);
      if (Math.abs(stamp) < MAX_STAMP_SECONDS) {
        check(frame, stamp);
      }
      if (heldFrom != NONE && frame - heldFrom >= holdFrames) {
        if (firstLateness > floor() && lowestBefore - lowest > holdFrames / rateHz / 2) {
          // A source that stamps frames as it sends them is working off a backlog.
          lowestBefore = lowest;
          heldFrom = frame;
        } else {
          decide();
        }
      }
    }
  }

  private void check(long frame, double stamp) {
    if (Double.isNaN(originSeconds)) {
      originSeconds = stamp - frame / rateHz;
      windowFrom = frame;
      previousWindowFrom = frame;
      windowArrival = nowSeconds;
      previousWindowArrival = nowSeconds;
      learn(frame, stamp, 0);
      return;
    }
    double lateness = stamp - originSeconds - frame / rateHz;
    double floor = floor();
    double scatter = Math.max(jitter, Math.max(peakNow, peakBefore) - floor);
    // The first window may begin at the top of a burst.
    boolean early =
        floor - lateness > scatter + (windows == 0 ? WINDOW_SECONDS : LEAST_JUMP_SECONDS);
    // The top of a burst may already be held back when a true gap comes.
    if (heldFrom != NONE
        && !isSmooth(fall)
        && lateness - highest > scatter + roughSeconds
        && Math.abs(firstLateness - floor) < 2 * scatter + roughSeconds) {
      heldFrom = NONE;
    }
    if (heldFrom == NONE) {
      if (early || lateness - floor > scatter + leastGapSeconds(0)) {
        heldFrom = frame;
        heldArrival = arrival(frame);
        firstLateness = lateness;
        lowest = lateness;
        highest = lateness;
        lowestBefore = lateness;
        fall = 0;
      } else {
        learn(frame, stamp, lateness);
      }
      return;
    }
    lowest = Math.min(lowest, lateness);
    highest = Math.max(highest, lateness);
    fall = Math.max(fall, highest - lateness);
    // Smooth stamps have no scatter but the drift of their rate.
    double allowance = isSmooth(fall) ? 0 : Math.max(scatter, fall) / 2;
    if (firstLateness > floor ? lateness - floor <= leastGapSeconds(fall) + allowance : !early) {
      heldFrom = NONE;
      rememberOutlier(firstLateness - previousLateness);
      previousLateness = lateness;
    }
  }

  /** One outlier shows that the stamps are rough. Only a second makes its size usual. */
  private void rememberOutlier(double step) {
    jitter = Math.max(jitter, Math.min(fall, roughSeconds));
    if (step > roughSeconds) {
      if (windows - outlierWindow <= 1) {
        jitter = Math.max(jitter, Math.min(step, outlierSeconds));
      }
      outlierWindow = windows;
      outlierSeconds = step;
    }
  }

  private void learn(long frame, double stamp, double lateness) {
    jitter = Math.max(jitter, Math.abs(lateness - previousLateness));
    previousLateness = lateness;
    floorNow = Math.min(floorNow, lateness);
    peakNow = Math.max(peakNow, lateness);
    previousArrival = arrival(frame);
    learnedAtSeconds = nowSeconds;
    double transit = previousArrival - (stamp - jumpedSeconds);
    leastTransit = Math.min(leastTransit, transit);
    lagSeconds = transit - leastTransit;
    if (frame - windowFrom >= windowFrames) {
      measureRate(frame);
      windows++;
      previousWindowFrom = windowFrom;
      previousWindowArrival = windowArrival;
      windowFrom = frame;
      windowArrival = nowSeconds;
      floorBefore = floorNow;
      peakBefore = peakNow;
      floorNow = Double.POSITIVE_INFINITY;
      peakNow = Double.NEGATIVE_INFINITY;
      jitter *= JITTER_KEPT_PER_WINDOW;
      leastTransit += DRIFT * WINDOW_SECONDS;
    }
  }

  private void decide() {
    long frame = heldFrom;
    heldFrom = NONE;
    next = frame + 1;
    double step = isSmooth(fall) ? firstLateness - previousLateness : lowest - floor();
    double wallSeconds = learnedAtSeconds - previousWindowArrival;
    boolean realTime =
        wallSeconds > OUTAGE_SECONDS / 2
            && (frame - previousWindowFrom) / rateHz
                <= 1.25 * wallSeconds + OUTAGE_SECONDS + jitter;
    double tooSoon = leastTransit - (heldArrival - (stamp(frame) - jumpedSeconds));
    boolean jumped =
        step < 0
            || (realTime ? tooSoon > LEAST_JUMP_SECONDS + 2 * jitter : step > LONGEST_GAP_SECONDS);
    double waited = heldArrival - previousArrival - 1 / rateHz;
    double gapSeconds = !jumped ? step : realTime && waited > OUTAGE_SECONDS + jitter ? waited : 0;
    originSeconds += step;
    jumpedSeconds += step - gapSeconds;
    previousArrival = heldArrival;
    previousWindowArrival += gapSeconds > 0 ? waited : 0;
    windowArrival += gapSeconds > 0 ? waited : 0;
    listener.onBreak(frame, Math.round(gapSeconds * rateHz), step - gapSeconds);
  }

  private void measureRate(long frame) {
    if (windows % WINDOWS_PER_RATE == 0) {
      anchorFrame = frame;
      anchorFloor = floorNow;
      return;
    }
    double seconds = (frame - anchorFrame) / rateHz;
    double drifted = floorNow - anchorFloor;
    if (windows % WINDOWS_PER_RATE > 1
        && Math.abs(drifted) > ROUGH_SECONDS + jitter + DRIFT * seconds) {
      otherRateHz = rateHz * seconds / Math.max(0, seconds + drifted);
    }
  }

  private double floor() {
    return Math.min(floorNow, floorBefore);
  }

  private boolean isSmooth(double alsoSeen) {
    return windows > 0 && Math.max(jitter, alsoSeen) < smoothSeconds / 4;
  }

  private double leastGapSeconds(double alsoSeen) {
    return isSmooth(alsoSeen) ? smoothSeconds : roughSeconds;
  }

  private double stamp(long frame) {
    return stamps[(int) (frame % stamps.length)];
  }

  /** When a frame would have come, had it been sent alone. */
  private double arrival(long frame) {
    return nowSeconds - (end - 1 - frame) / rateHz;
  }
}
