/** Standard output and error, progress bars, numbers and plots. */
@NullMarked
package dev.sharpwave.cli.internal.output;

import org.jspecify.annotations.NullMarked;
