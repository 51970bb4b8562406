/** The commands that read or write recordings: detect, info, clean and simulate. */
@NullMarked
package dev.sharpwave.cli.internal.recording;

import org.jspecify.annotations.NullMarked;
