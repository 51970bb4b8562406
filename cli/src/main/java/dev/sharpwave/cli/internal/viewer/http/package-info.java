/** Serves the viewer's page and routes, to those who may see them. */
@NullMarked
package dev.sharpwave.cli.internal.viewer.http;

import org.jspecify.annotations.NullMarked;
