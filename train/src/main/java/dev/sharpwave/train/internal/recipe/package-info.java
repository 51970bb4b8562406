/** The one way in which a detector's model is trained. Not part of the API. */
@NullMarked
package dev.sharpwave.train.internal.recipe;

import org.jspecify.annotations.NullMarked;
