/** The rates of events in a recorded file. */
@NullMarked
package dev.sharpwave.batch;

import org.jspecify.annotations.NullMarked;
