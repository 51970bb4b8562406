package dev.sharpwave.alert.internal;

import dev.sharpwave.detect.Event;
import dev.sharpwave.text.internal.Text;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One seizure from its onset to its end, through any losses of the signal and restarts. */
final class SeizureCourse {
  /** A seizure that went out of sight is over once so much has been searched without finding it. */
  private static final double QUIET_SECONDS = 60;

  private static final double NEVER = Double.POSITIVE_INFINITY;

  final @Nullable UnfinishedSeizure earlier;
  private @Nullable String channel;
  private double onsetSeconds;

  /** What remains to be searched, and when that will be done if the search goes on. */
  private double quietLeftSeconds = NEVER;

  private double overAtSeconds = NEVER;

  SeizureCourse(Event first) {
    earlier = null;
    channel = first.channel();
    onsetSeconds = first.onsetSeconds();
  }

  SeizureCourse(UnfinishedSeizure earlier) {
    this.earlier = earlier;
    onsetSeconds = -earlier.lastedSeconds();
    quietLeftSeconds = QUIET_SECONDS;
  }

  double onsetSeconds() {
    return onsetSeconds;
  }

  /** Signal time began so long after the run did. */
  void waited(double seconds) {
    onsetSeconds -= earlier == null ? 0 : seconds;
  }

  void found(Event event) {
    channel = channel == null ? event.channel() : channel;
    quietLeftSeconds = NEVER;
    overAtSeconds = NEVER;
  }

  void lost(double nowSeconds, boolean searching) {
    quietLeftSeconds = QUIET_SECONDS;
    overAtSeconds = searching ? nowSeconds + QUIET_SECONDS : NEVER;
  }

  /** The search for seizures begins or stops. */
  void setSearching(double atSeconds, boolean searching) {
    if (searching) {
      overAtSeconds = Math.min(overAtSeconds, atSeconds + quietLeftSeconds);
    } else if (atSeconds < overAtSeconds && overAtSeconds < NEVER) {
      quietLeftSeconds = overAtSeconds - atSeconds;
      overAtSeconds = NEVER;
    }
  }

  boolean isOver(double nowSeconds) {
    return nowSeconds >= overAtSeconds;
  }

  double lastedSeconds(double nowSeconds) {
    return Math.min(nowSeconds, overAtSeconds) - onsetSeconds;
  }

  /** That it has lasted for so long. */
  AlertCondition asLong(double seconds, boolean inSight) {
    String message =
        "the seizure that began %s has not been seen to end after %s min"
            .formatted(
                earlier == null
                    ? String.format(Locale.ROOT, "at %.1f s", onsetSeconds)
                    : "before the restart",
                Text.rounded(seconds / 60));
    return new AlertCondition(onsetSeconds, channel, message, inSight);
  }
}
