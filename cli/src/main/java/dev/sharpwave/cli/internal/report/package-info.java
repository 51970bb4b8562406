/** The report command, and the HTML page that it writes. */
@NullMarked
package dev.sharpwave.cli.internal.report;

import org.jspecify.annotations.NullMarked;
