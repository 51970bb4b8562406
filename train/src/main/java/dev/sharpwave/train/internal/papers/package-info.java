/** The classifiers that each paper compares, with their settings. Not part of the API. */
@NullMarked
package dev.sharpwave.train.internal.papers;

import org.jspecify.annotations.NullMarked;
