package dev.sharpwave.cli.internal.figure;

import java.nio.file.Path;

/** One file of signal, and where it lies on a line of time in seconds. */
public record Segment(Path path, double start, double end) {}
