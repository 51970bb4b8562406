/** Step 4: passes notices to storage, the alert rules and each subscriber's queue. */
@NullMarked
package dev.sharpwave.stream.internal.delivery;

import org.jspecify.annotations.NullMarked;
