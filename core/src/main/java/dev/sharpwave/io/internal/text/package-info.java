/** Recordings as delimited text. Not part of the API. */
@NullMarked
package dev.sharpwave.io.internal.text;

import org.jspecify.annotations.NullMarked;
