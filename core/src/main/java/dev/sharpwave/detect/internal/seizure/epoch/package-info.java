/**
 * The features of Parikh et al. (2023), and the others that older models name. Not part of the API.
 */
@NullMarked
package dev.sharpwave.detect.internal.seizure.epoch;

import org.jspecify.annotations.NullMarked;
