/** EDF, EDF+ and BDF. Not part of the API. */
@NullMarked
package dev.sharpwave.io.internal.edf;

import org.jspecify.annotations.NullMarked;
