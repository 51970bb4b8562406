/**
 * Finds, reads and publishes Lab Streaming Layer streams. Start at {@link dev.sharpwave.lsl.Lsl}.
 */
@NullMarked
package dev.sharpwave.lsl;

import org.jspecify.annotations.NullMarked;
