/** The detector of high-frequency oscillations. Not part of the API. */
@NullMarked
package dev.sharpwave.detect.internal.hfo;

import org.jspecify.annotations.NullMarked;
