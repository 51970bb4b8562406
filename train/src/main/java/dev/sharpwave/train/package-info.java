/** Trains models on marked recordings, and scores detectors against them. */
@NullMarked
package dev.sharpwave.train;

import org.jspecify.annotations.NullMarked;
