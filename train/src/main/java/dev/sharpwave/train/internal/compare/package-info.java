/** The balanced windows on which Chaibi et al. compare classifiers. Not API. */
@NullMarked
package dev.sharpwave.train.internal.compare;

import org.jspecify.annotations.NullMarked;
