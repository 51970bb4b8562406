/** Finds runs of periodic discharges on the scalp. */
@NullMarked
package dev.sharpwave.detect.internal.periodic;

import org.jspecify.annotations.NullMarked;
