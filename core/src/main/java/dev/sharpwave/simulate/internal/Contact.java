package dev.sharpwave.simulate.internal;

/** Where an EEG channel lies, in any one unit, and the size of its background. */
public record Contact(double x, double y, double backgroundUv) {}
