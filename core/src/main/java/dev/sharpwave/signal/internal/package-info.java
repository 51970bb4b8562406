/** Montages at work. Not part of the API. */
@NullMarked
package dev.sharpwave.signal.internal;

import org.jspecify.annotations.NullMarked;
