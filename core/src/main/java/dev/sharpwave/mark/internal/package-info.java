/** The marker's spectra, features and model. Not part of the API. */
@NullMarked
package dev.sharpwave.mark.internal;

import org.jspecify.annotations.NullMarked;
