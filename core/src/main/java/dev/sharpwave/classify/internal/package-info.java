/** The inside of segment classification. Not API. */
@NullMarked
package dev.sharpwave.classify.internal;

import org.jspecify.annotations.NullMarked;
