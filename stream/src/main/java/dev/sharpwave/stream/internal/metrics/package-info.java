/** The live counters from which a pipeline's metrics are read. */
@NullMarked
package dev.sharpwave.stream.internal.metrics;

import org.jspecify.annotations.NullMarked;
