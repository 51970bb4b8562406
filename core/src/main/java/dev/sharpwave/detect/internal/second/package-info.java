/** The part of the signal bank that measures each pair of neighbouring channels once a second. */
@NullMarked
package dev.sharpwave.detect.internal.second;

import org.jspecify.annotations.NullMarked;
