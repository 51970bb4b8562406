/** The groups of options that several commands take. */
@NullMarked
package dev.sharpwave.cli.internal.options;

import org.jspecify.annotations.NullMarked;
