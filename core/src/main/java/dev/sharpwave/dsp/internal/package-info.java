/** Signal processing on rows: one array for each instant, one lane for each channel. Not API. */
@NullMarked
package dev.sharpwave.dsp.internal;

import org.jspecify.annotations.NullMarked;
