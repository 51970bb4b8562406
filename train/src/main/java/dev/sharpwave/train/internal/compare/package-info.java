/** Comparing classifiers by cross-validation on a table of features. Not API. */
@NullMarked
package dev.sharpwave.train.internal.compare;

import org.jspecify.annotations.NullMarked;
