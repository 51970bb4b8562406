/** EEGLAB data sets. */
@NullMarked
package dev.sharpwave.io.internal.eeglab;

import org.jspecify.annotations.NullMarked;
