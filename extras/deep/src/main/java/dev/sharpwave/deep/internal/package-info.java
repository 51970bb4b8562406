/** What the networks share with their command-line options. Not part of the API. */
@NullMarked
package dev.sharpwave.deep.internal;

import org.jspecify.annotations.NullMarked;
