package dev.sharpwave.detect.internal.frontend;

import dev.sharpwave.detect.Status;
import dev.sharpwave.text.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Tells of bridged holes: the first few one by one, and then in a sum once a minute. */
public final class HoleReporter {
  private static final double PERIOD_SECONDS = 60;

  /** So many in a period are told singly. After that, none is until a period has had none. */
  private static final int MOST_SINGLE = 3;

  private final double rateHz;
  private final Consumer<Status> statuses;
  private long dueFrame = Long.MAX_VALUE;
  private int single;
  private long gaps;
  private long gapFrames;
  private long invalidRuns;
  private long invalidSamples;
  private long lastInvalidFrame = -1;

  public HoleReporter(double rateHz, Consumer<Status> statuses) {
    this.rateHz = rateHz;
    this.statuses = statuses;
  }

  /** The frame at which {@link #endPeriod} is due. */
  public long dueFrame() {
    return dueFrame;
  }

  /** Whether a gap at this frame is one of the few that get a status of their own. */
  public boolean tellsSingly(long frame) {
    if (dueFrame == Long.MAX_VALUE) {
      dueFrame = frame + Math.round(PERIOD_SECONDS * rateHz);
    }
    single = Math.min(MOST_SINGLE + 1, single + 1);
    return single <= MOST_SINGLE;
  }

  /** Counts a bridged gap that had no status of its own. */
  public void addGap(long frames) {
    gaps++;
    gapFrames += frames;
  }

  /** Counts one channel's bridged run of invalid samples. */
  public void addInvalid(long frame, int samples) {
    if (frame != lastInvalidFrame && tellsSingly(frame)) {
      String message =
          "invalid samples (%s ms) were bridged; further ones are reported in sum"
              .formatted(Text.rounded(1000 * samples / rateHz));
      statuses.accept(Status.of(Status.Kind.HOLES_BRIDGED, frame, rateHz, message));
    } else if (single > MOST_SINGLE) {
      invalidRuns++;
      invalidSamples += samples;
    }
    lastInvalidFrame = frame;
  }

  /** Tells the sum of what has not been told. */
  public void endPeriod(long frame) {
    List<String> parts = new ArrayList<>();
    if (gaps > 0) {
      parts.add("%s short gaps (%s s in all)".formatted(gaps, Text.rounded(gapFrames / rateHz)));
    }
    if (invalidRuns > 0) {
      parts.add(
          "%s runs of invalid samples (%s samples in all)".formatted(invalidRuns, invalidSamples));
    }
    if (parts.isEmpty()) {
      single = 0;
      dueFrame = Long.MAX_VALUE;
    } else {
      String message = String.join(" and ", parts) + " were bridged in the last minute";
      statuses.accept(
          Status.of(Status.Kind.HOLES_BRIDGED, frame, rateHz, message).lasting(gapFrames));
      dueFrame = frame + Math.round(PERIOD_SECONDS * rateHz);
    }
    gaps = 0;
    gapFrames = 0;
    invalidRuns = 0;
    invalidSamples = 0;
  }
}
