/** What the classifiers see of a signal. Not part of the API. */
@NullMarked
package dev.sharpwave.feature.internal;

import org.jspecify.annotations.NullMarked;
