/** XDF, as LSL's recorders write it. Not part of the API. */
@NullMarked
package dev.sharpwave.io.internal.xdf;

import org.jspecify.annotations.NullMarked;
