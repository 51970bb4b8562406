package dev.sharpwave.alert.internal;

import org.jspecify.annotations.Nullable;

/** A cause for an alert that is present, and the signal time at which it began. */
record AlertCondition(double onsetSeconds, @Nullable String channel, String message) {}
