/** How a pipeline's threads are started, and hand work to each other. */
@NullMarked
package dev.sharpwave.stream.internal.concurrent;

import org.jspecify.annotations.NullMarked;
