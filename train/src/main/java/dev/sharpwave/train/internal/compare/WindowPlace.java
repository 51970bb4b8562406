package dev.sharpwave.train.internal.compare;

/**
 * Where a window lies in a recording.
 *
 * @param group the same for windows that may show one event, and otherwise distinct
 */
record WindowPlace(int channel, double centreSeconds, boolean event, int group) {}
