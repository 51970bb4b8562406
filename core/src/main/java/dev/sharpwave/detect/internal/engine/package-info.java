/** Runs the detectors over tiles of channels. It names no kind of event. Not part of the API. */
@NullMarked
package dev.sharpwave.detect.internal.engine;

import org.jspecify.annotations.NullMarked;
