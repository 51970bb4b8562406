/**
 * The signal bank: every rate, band, spectrum and baseline that a detector or a host reads. Each is
 * computed once for a tile of channels, and only if a reader has asked for it.
 */
@NullMarked
package dev.sharpwave.detect.internal.bank;

import org.jspecify.annotations.NullMarked;
