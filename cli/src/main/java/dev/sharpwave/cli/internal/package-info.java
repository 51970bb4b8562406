/** What the command line shares with the extras. Not API. */
@NullMarked
package dev.sharpwave.cli.internal;

import org.jspecify.annotations.NullMarked;
