/** Writing files whole, and wording their errors. Not part of the API. */
@NullMarked
package dev.sharpwave.file.internal;

import org.jspecify.annotations.NullMarked;
