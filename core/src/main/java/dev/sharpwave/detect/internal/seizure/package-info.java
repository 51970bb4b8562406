/** The seizure detector. Not part of the API. */
@NullMarked
package dev.sharpwave.detect.internal.seizure;

import org.jspecify.annotations.NullMarked;
