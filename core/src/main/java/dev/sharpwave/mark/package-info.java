/** Ranks the minutes of a long recording by their likeness to a seizure, for a reader to review. */
@NullMarked
package dev.sharpwave.mark;

import org.jspecify.annotations.NullMarked;
