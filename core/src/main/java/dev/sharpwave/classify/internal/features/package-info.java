/** Describes a segment by its multitaper spectra or its scalogram. Not part of the API. */
@NullMarked
package dev.sharpwave.classify.internal.features;

import org.jspecify.annotations.NullMarked;
