/** Gives the viewer any page of a recording with its events, from a file or from a bed. */
@NullMarked
package dev.sharpwave.cli.internal.viewer.reader;

import org.jspecify.annotations.NullMarked;
