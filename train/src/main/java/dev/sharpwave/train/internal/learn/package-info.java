/** The learners, folds and scores that every method shares. Not API. */
@NullMarked
package dev.sharpwave.train.internal.learn;

import org.jspecify.annotations.NullMarked;
