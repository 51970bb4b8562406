/** The review of a scalp discharge across all channels: its field, its source and its rhythm. */
@NullMarked
package dev.sharpwave.detect.internal.spike.scalp;

import org.jspecify.annotations.NullMarked;
