/** Trains and tests the models that ship inside core. Not part of the API. */
@NullMarked
package dev.sharpwave.train.internal.shipped;

import org.jspecify.annotations.NullMarked;
