/** How LSL describes a stream and lays out its frames. Not part of the API. */
@NullMarked
package dev.sharpwave.lsl.internal.protocol;

import org.jspecify.annotations.NullMarked;
