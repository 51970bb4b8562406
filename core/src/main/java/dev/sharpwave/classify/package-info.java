/** Classifies stretches of one channel: brain states by multitaper, HFO subtypes by scalogram. */
@NullMarked
package dev.sharpwave.classify;

import org.jspecify.annotations.NullMarked;
