/** Training with Tribuo, and compiling the result for the detector. Not API. */
@NullMarked
package dev.sharpwave.train.internal;

import org.jspecify.annotations.NullMarked;
