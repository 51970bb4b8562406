/** The formats in which detected events are written. Not part of the API. */
@NullMarked
package dev.sharpwave.io.internal.events;

import org.jspecify.annotations.NullMarked;
