/** The commands that use LSL streams: watch, demo, streams and replay. */
@NullMarked
package dev.sharpwave.cli.internal.live;

import org.jspecify.annotations.NullMarked;
