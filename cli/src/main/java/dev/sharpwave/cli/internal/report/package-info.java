/** The HTML report of one recording. */
@NullMarked
package dev.sharpwave.cli.internal.report;

import org.jspecify.annotations.NullMarked;
