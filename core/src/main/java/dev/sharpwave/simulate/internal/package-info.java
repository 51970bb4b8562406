/** The simulator's backgrounds and waveforms. Not part of the API. */
@NullMarked
package dev.sharpwave.simulate.internal;

import org.jspecify.annotations.NullMarked;
