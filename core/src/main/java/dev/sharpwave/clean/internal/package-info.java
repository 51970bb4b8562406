/** Removes blinks and heartbeat by independent component analysis. Not part of the API. */
@NullMarked
package dev.sharpwave.clean.internal;

import org.jspecify.annotations.NullMarked;
