/** Adds the networks to the sharpwave command. Not part of the API. */
@NullMarked
package dev.sharpwave.deep.internal.cli;

import org.jspecify.annotations.NullMarked;
