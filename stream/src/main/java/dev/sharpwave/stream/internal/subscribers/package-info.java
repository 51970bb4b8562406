/** Step 5: the subscribers that a pipeline itself provides. */
@NullMarked
package dev.sharpwave.stream.internal.subscribers;

import org.jspecify.annotations.NullMarked;
