/** Folds, cross-validation and their statistics. Not part of the API. */
@NullMarked
package dev.sharpwave.train.internal.validate;

import org.jspecify.annotations.NullMarked;
