/**
 * What {@code sharpwave bench} measures with. It must run without JMH, and is no part of the API.
 */
@NullMarked
package dev.sharpwave.bench.internal;

import org.jspecify.annotations.NullMarked;
