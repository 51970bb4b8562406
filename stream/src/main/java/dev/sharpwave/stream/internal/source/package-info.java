/** Step 1: reads a source, and reconnects to it. A host that calls offer skips this. */
@NullMarked
package dev.sharpwave.stream.internal.source;

import org.jspecify.annotations.NullMarked;
