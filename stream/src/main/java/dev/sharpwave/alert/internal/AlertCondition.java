package dev.sharpwave.alert.internal;

import org.jspecify.annotations.Nullable;

/**
 * A cause that is present: when and where it began, and the message for its alert.
 *
 * @param inSight false if it is only not known to have gone
 */
record AlertCondition(
    double onsetSeconds, @Nullable String channel, String message, boolean inSight) {
  AlertCondition(double onsetSeconds, @Nullable String channel, String message) {
    this(onsetSeconds, channel, message, true);
  }
}
