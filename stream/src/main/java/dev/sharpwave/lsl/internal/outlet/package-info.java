/** Publishes a stream to its consumers. Not part of the API. */
@NullMarked
package dev.sharpwave.lsl.internal.outlet;

import org.jspecify.annotations.NullMarked;
