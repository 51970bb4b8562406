/** The monitor: a live page, a health check and metrics, served over HTTP. */
@NullMarked
package dev.sharpwave.cli.internal.monitor;

import org.jspecify.annotations.NullMarked;
