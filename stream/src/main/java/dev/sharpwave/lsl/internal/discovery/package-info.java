/** Finds streams, and reads the settings that say where to look. Not part of the API. */
@NullMarked
package dev.sharpwave.lsl.internal.discovery;

import org.jspecify.annotations.NullMarked;
