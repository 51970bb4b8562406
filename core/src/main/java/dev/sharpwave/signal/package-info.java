/** What a signal is: its rate, its channels and their montage. */
@NullMarked
package dev.sharpwave.signal;

import org.jspecify.annotations.NullMarked;
