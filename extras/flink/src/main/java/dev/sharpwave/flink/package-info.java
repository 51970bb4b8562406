/** Runs {@code sharpwave detect FOLDER} as an Apache Flink job. */
@NullMarked
package dev.sharpwave.flink;

import org.jspecify.annotations.NullMarked;
