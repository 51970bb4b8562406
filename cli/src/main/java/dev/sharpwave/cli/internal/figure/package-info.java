/** Works out what the pictures of a signal show, for the report and for the viewer. */
@NullMarked
package dev.sharpwave.cli.internal.figure;

import org.jspecify.annotations.NullMarked;
