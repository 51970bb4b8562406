/** The review command: recordings in the viewer, with their detections. */
@NullMarked
package dev.sharpwave.cli.internal.review;

import org.jspecify.annotations.NullMarked;
