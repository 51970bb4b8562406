/** The spike detector. Not part of the API. */
@NullMarked
package dev.sharpwave.detect.internal.spike;

import org.jspecify.annotations.NullMarked;
