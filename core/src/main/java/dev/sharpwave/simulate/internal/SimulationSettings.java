package dev.sharpwave.simulate.internal;

/**
 * What all channels of a simulated recording share. Signal-to-noise ratios are HFOs', in band.
 *
 * @param hardCases whether to add what only training needs: see {@link HardCases}
 * @param faintSpikes whether there are spikes that are no larger than the sharp waves of healthy
 *     cortex
 */
public record SimulationSettings(
    long seed,
    double rateHz,
    int channels,
    double lowSnrDb,
    double highSnrDb,
    boolean hardCases,
    boolean faintSpikes) {}
