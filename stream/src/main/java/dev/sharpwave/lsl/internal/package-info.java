/** The two transports' common interface, and the built-in one. Not part of the API. */
@NullMarked
package dev.sharpwave.lsl.internal;

import org.jspecify.annotations.NullMarked;
