package dev.sharpwave.train.internal;

import dev.sharpwave.detect.EventKind;

/** A stretch of one channel, and for an HFO a range of frequencies, that holds a true event. */
public record Target(
    EventKind kind,
    int channel,
    double fromSeconds,
    double toSeconds,
    double lowHz,
    double highHz) {}
