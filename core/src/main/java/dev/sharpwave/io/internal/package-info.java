/** Opens a recording in any format, and plays it. Not part of the API. */
@NullMarked
package dev.sharpwave.io.internal;

import org.jspecify.annotations.NullMarked;
