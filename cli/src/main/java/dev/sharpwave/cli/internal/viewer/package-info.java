/** The web server of a live command: its page, health check and metrics. */
@NullMarked
package dev.sharpwave.cli.internal.viewer;

import org.jspecify.annotations.NullMarked;
