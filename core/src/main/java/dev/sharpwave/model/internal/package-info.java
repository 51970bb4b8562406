/** What a model holds, and how it is stored. Not API. */
@NullMarked
package dev.sharpwave.model.internal;

import org.jspecify.annotations.NullMarked;
