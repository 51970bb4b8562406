package dev.sharpwave.alert.internal;

import org.jspecify.annotations.Nullable;

/** What was seen of an alert's cause, and at which signal time it began. */
record Sighting(double onsetSeconds, @Nullable String channel, String message) {}
