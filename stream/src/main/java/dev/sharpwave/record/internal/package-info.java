/** Writes the live signal to disk: as rolling files, and as clips around alerts. */
@NullMarked
package dev.sharpwave.record.internal;

import org.jspecify.annotations.NullMarked;
