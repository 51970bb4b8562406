/** Seeded, simulated EEG whose events are known. */
@NullMarked
package dev.sharpwave.simulate;

import org.jspecify.annotations.NullMarked;
