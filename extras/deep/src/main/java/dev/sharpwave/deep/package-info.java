/** Neural networks that tell HFO subtypes from scalograms, after Sadek et al. */
@NullMarked
package dev.sharpwave.deep;

import org.jspecify.annotations.NullMarked;
