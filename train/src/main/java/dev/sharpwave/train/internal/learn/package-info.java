/**
 * What every learner shares: tables of features, scaling and Tribuo's types. Not part of the API.
 */
@NullMarked
package dev.sharpwave.train.internal.learn;

import org.jspecify.annotations.NullMarked;
