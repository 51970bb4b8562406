/** JMH benchmarks. They are public because JMH needs that, and are no part of the API. */
@NullMarked
package dev.sharpwave.bench;

import org.jspecify.annotations.NullMarked;
