/**
 * Makes more to learn from: variants of recordings, mishaps and simulated events. Not part of the
 * API.
 */
@NullMarked
package dev.sharpwave.train.internal.augment;

import org.jspecify.annotations.NullMarked;
