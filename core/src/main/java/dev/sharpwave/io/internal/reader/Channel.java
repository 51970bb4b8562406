package dev.sharpwave.io.internal.reader;

/**
 * A channel as its file describes it.
 *
 * @param order its place among all the file's channels
 * @param scaled false for a dummy whose header gives no usable range
 */
public record Channel(int order, String label, String unit, boolean scaled) {}
