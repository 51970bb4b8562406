/** Reads the bytes, lines and tables of a file, within limits. Not part of the API. */
@NullMarked
package dev.sharpwave.io.internal.input;

import org.jspecify.annotations.NullMarked;
