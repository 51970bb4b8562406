/** Text, numbers and table cells, whatever the machine's locale. Not part of the API. */
@NullMarked
package dev.sharpwave.text.internal;

import org.jspecify.annotations.NullMarked;
