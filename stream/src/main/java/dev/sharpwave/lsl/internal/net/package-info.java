/** Which hosts and ports LSL may use, and helpers for sockets. Not part of the API. */
@NullMarked
package dev.sharpwave.lsl.internal.net;

import org.jspecify.annotations.NullMarked;
