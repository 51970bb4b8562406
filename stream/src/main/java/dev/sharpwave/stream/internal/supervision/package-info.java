/** Starts a pipeline's parts, reports those that are in trouble, and closes them. */
@NullMarked
package dev.sharpwave.stream.internal.supervision;

import org.jspecify.annotations.NullMarked;
