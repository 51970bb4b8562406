package dev.sharpwave.stream;

/**
 * Finds gaps, clock jumps and the true rate in raw timestamps, as they come. For the thread that
 * feeds the intake; it allocates nothing.
 *
 * <p>A frame's lateness is its stamp less the time that its count gives it. Jitter and bursts make
 * some frames late, but the most punctual keep to a floor; a gap or a jump moves the floor. So when
 * a frame is out of line, it and those after it are held back until one returns to the floor, or
 * for a second. A forward move is a gap unless the frames arrived too soon for that time to have
 * passed.
 */
final class StampWatch {
  /** Receives the verdicts. Frames are counted without gaps. */
  interface Verdicts {
    /** Just before {@code frame}, frames are missing, or the clock jumped, or both. */
    void broken(long frame, long gapFrames, double clockJumpSeconds);
  }

  private static final double HOLD_SECONDS = 1;
  private static final double WINDOW_SECONDS = 2;

  /** The least gap that is believed in stamps that are smooth, and in those that are not. */
  private static final double SMOOTH_SECONDS = 0.002;

  private static final double ROUGH_SECONDS = 0.02;
  private static final double LEAST_JUMP_SECONDS = 0.1;

  /** A wait that is longer than this, beside a clock jump, is an outage too. */
  private static final double OUTAGE_SECONDS = 0.5;

  /** In a feed that is faster than life, arrival times tell nothing, and size must decide. */
  private static final double LONGEST_UNPACED_GAP_SECONDS = 600;

  private static final double LATEST_SECONDS = 1e12;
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
  private final Verdicts verdicts;
  private final long epochNanos = System.nanoTime();

  private long next;
  private long end;
  private double nowSeconds;
  private double originSeconds = Double.NaN;
  private double jumpedSeconds;
  private double previous;
  private double previousArrival;
  private double leastTransit = Double.POSITIVE_INFINITY;
  private double lagSeconds;

  // What sound frames showed, in this window and the one before it.
  private int windows;
  private long windowFrom;
  private double windowArrival;
  private long markFrame;
  private double markArrival;
  private double learnedAtSeconds;
  private double floorNow = Double.POSITIVE_INFINITY;
  private double floorBefore = Double.POSITIVE_INFINITY;
  private double peakNow = Double.NEGATIVE_INFINITY;
  private double peakBefore = Double.NEGATIVE_INFINITY;
  private double jitter;
  private int hiccupWindow;
  private double hiccupSeconds;

  // The frames that are held back.
  private long suspect = NONE;
  private double suspectArrival;
  private double first;
  private double lowest;
  private double highest;
  private double lowestBefore;
  private double fall;

  private long anchorFrame;
  private double anchorFloor;
  private volatile double otherRateHz = Double.NaN;

  /** Watches a circular array of stamps, and holds back half of it at most. */
  StampWatch(double[] stamps, double rateHz, Verdicts verdicts) {
    this.stamps = stamps;
    this.rateHz = rateHz;
    this.verdicts = verdicts;
    holdFrames = (long) Math.min(stamps.length / 2.0, HOLD_SECONDS * rateHz);
    windowFrames = (long) Math.ceil(WINDOW_SECONDS * rateHz);
    smoothSeconds = Math.max(SMOOTH_SECONDS, 0.75 / rateHz);
    roughSeconds = Math.max(ROUGH_SECONDS, 2.5 / rateHz);
  }

  /** Passes over the frames before this one. */
  StampWatch from(long frame) {
    next = frame;
    end = frame;
    return this;
  }

  /** Looks at the frames up to {@code frames}, and returns how many of all may be searched. */
  long scan(long frames, long nowNanos) {
    end = frames;
    nowSeconds = (nowNanos - epochNanos) / 1e9;
    scanToEnd();
    return suspect == NONE ? end : suspect;
  }

  /** Judges the frames that are held back by what is known, since no more will follow them. */
  void settle() {
    while (suspect != NONE) {
      decide();
      scanToEnd();
    }
  }

  /** Frames are known to be missing here. Call {@link #settle} first. */
  void skip(long frames) {
    originSeconds += frames / rateHz;
  }

  /**
   * The rate that the stamps show, or NaN if they do not contradict the nominal one. Any thread.
   */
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
      if (Math.abs(stamp) < LATEST_SECONDS) {
        look(frame, stamp);
      }
      if (suspect != NONE && frame - suspect >= holdFrames) {
        if (first > floor() && lowestBefore - lowest > holdFrames / rateHz / 2) {
          // A source that stamps frames as it sends them is working off a backlog.
          lowestBefore = lowest;
          suspect = frame;
        } else {
          decide();
        }
      }
    }
  }

  private void look(long frame, double stamp) {
    if (Double.isNaN(originSeconds)) {
      originSeconds = stamp - frame / rateHz;
      windowFrom = frame;
      markFrame = frame;
      windowArrival = nowSeconds;
      markArrival = nowSeconds;
      learn(frame, stamp, 0);
      return;
    }
    double late = stamp - originSeconds - frame / rateHz;
    double floor = floor();
    double scatter = Math.max(jitter, Math.max(peakNow, peakBefore) - floor);
    // The first window may begin at the top of a burst.
    boolean early = floor - late > scatter + (windows == 0 ? WINDOW_SECONDS : LEAST_JUMP_SECONDS);
    // The top of a burst may be under suspicion when a true gap comes.
    if (suspect != NONE
        && !isSmooth(fall)
        && late - highest > scatter + roughSeconds
        && Math.abs(first - floor) < 2 * scatter + roughSeconds) {
      suspect = NONE;
    }
    if (suspect == NONE) {
      if (early || late - floor > scatter + leastGapSeconds(0)) {
        suspect = frame;
        suspectArrival = arrival(frame);
        first = late;
        lowest = late;
        highest = late;
        lowestBefore = late;
        fall = 0;
      } else {
        learn(frame, stamp, late);
      }
      return;
    }
    lowest = Math.min(lowest, late);
    highest = Math.max(highest, late);
    fall = Math.max(fall, highest - late);
    // Smooth stamps have no scatter but the drift of their rate.
    double allowance = isSmooth(fall) ? 0 : Math.max(scatter, fall) / 2;
    if (first > floor ? late - floor <= leastGapSeconds(fall) + allowance : !early) {
      suspect = NONE;
      rememberHiccup(first - previous);
      previous = late;
    }
  }

  /** One hiccup shows that the stamps are rough. Only a second makes its size usual. */
  private void rememberHiccup(double step) {
    jitter = Math.max(jitter, Math.min(fall, roughSeconds));
    if (step > roughSeconds) {
      if (windows - hiccupWindow <= 1) {
        jitter = Math.max(jitter, Math.min(step, hiccupSeconds));
      }
      hiccupWindow = windows;
      hiccupSeconds = step;
    }
  }

  private void learn(long frame, double stamp, double late) {
    jitter = Math.max(jitter, Math.abs(late - previous));
    previous = late;
    floorNow = Math.min(floorNow, late);
    peakNow = Math.max(peakNow, late);
    previousArrival = arrival(frame);
    learnedAtSeconds = nowSeconds;
    double transit = previousArrival - (stamp - jumpedSeconds);
    leastTransit = Math.min(leastTransit, transit);
    lagSeconds = transit - leastTransit;
    if (frame - windowFrom >= windowFrames) {
      measureRate(frame);
      windows++;
      markFrame = windowFrom;
      markArrival = windowArrival;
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
    long frame = suspect;
    suspect = NONE;
    next = frame + 1;
    double step = isSmooth(fall) ? first - previous : lowest - floor();
    double wallSeconds = learnedAtSeconds - markArrival;
    boolean paced =
        wallSeconds > OUTAGE_SECONDS / 2
            && (frame - markFrame) / rateHz <= 1.25 * wallSeconds + OUTAGE_SECONDS + jitter;
    double tooSoon = leastTransit - (suspectArrival - (stamp(frame) - jumpedSeconds));
    boolean jumped =
        step < 0
            || (paced
                ? tooSoon > LEAST_JUMP_SECONDS + 2 * jitter
                : step > LONGEST_UNPACED_GAP_SECONDS);
    double waited = suspectArrival - previousArrival - 1 / rateHz;
    double gapSeconds = !jumped ? step : paced && waited > OUTAGE_SECONDS + jitter ? waited : 0;
    originSeconds += step;
    jumpedSeconds += step - gapSeconds;
    previousArrival = suspectArrival;
    markArrival += gapSeconds > 0 ? waited : 0;
    windowArrival += gapSeconds > 0 ? waited : 0;
    verdicts.broken(frame, Math.round(gapSeconds * rateHz), step - gapSeconds);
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
