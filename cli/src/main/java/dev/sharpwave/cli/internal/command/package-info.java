/** What every command shares: its base class, the reading of values, and the extras' hook. */
@NullMarked
package dev.sharpwave.cli.internal.command;

import org.jspecify.annotations.NullMarked;
