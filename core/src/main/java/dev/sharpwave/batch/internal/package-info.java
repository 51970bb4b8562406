/** The search of files and folders, which the detect command and the Flink job both run. */
@NullMarked
package dev.sharpwave.batch.internal;

import org.jspecify.annotations.NullMarked;
