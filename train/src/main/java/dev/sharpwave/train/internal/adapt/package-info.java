/** Adjusts a model to a reader's verdicts, near those verdicts only. */
@NullMarked
package dev.sharpwave.train.internal.adapt;

import org.jspecify.annotations.NullMarked;
