/** Scores seizures by the rules of SzCORE. Not part of the API. */
@NullMarked
package dev.sharpwave.train.internal;

import org.jspecify.annotations.NullMarked;
