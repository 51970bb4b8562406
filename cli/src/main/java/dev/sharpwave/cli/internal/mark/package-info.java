/** The mark command, which ranks the minutes of a long recording. */
@NullMarked
package dev.sharpwave.cli.internal.mark;

import org.jspecify.annotations.NullMarked;
