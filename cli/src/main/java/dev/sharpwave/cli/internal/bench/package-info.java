/** The bench command, which measures what this machine can search live. */
@NullMarked
package dev.sharpwave.cli.internal.bench;

import org.jspecify.annotations.NullMarked;
