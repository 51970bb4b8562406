/** What the reader of every format is given, and gives back. Not part of the API. */
@NullMarked
package dev.sharpwave.io.internal.reader;

import org.jspecify.annotations.NullMarked;
