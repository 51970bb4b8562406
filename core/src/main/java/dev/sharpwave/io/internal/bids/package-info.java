/** The sidecar files of BIDS. Not part of the API. */
@NullMarked
package dev.sharpwave.io.internal.bids;

import org.jspecify.annotations.NullMarked;
