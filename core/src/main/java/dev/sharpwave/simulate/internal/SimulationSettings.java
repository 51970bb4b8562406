package dev.sharpwave.simulate.internal;

/** What all channels of a simulated recording share. Signal-to-noise ratios are HFOs', in band. */
public record SimulationSettings(
    long seed, double rateHz, int channels, double lowSnrDb, double highSnrDb) {}
