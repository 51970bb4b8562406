/** The synchronous detector and the events and statuses that it reports. */
@NullMarked
package dev.sharpwave.detect;

import org.jspecify.annotations.NullMarked;
