/**
 * The loops that every sample passes through. Each has a plain form, and a twin that uses the
 * Vector API and gives the same bits. The twins are in {@code src/vector}, and are compiled apart,
 * so that nothing else needs that incubating module.
 */
@NullMarked
package dev.sharpwave.kernel.internal;

import org.jspecify.annotations.NullMarked;
