/**
 * The features by which seizures are found: rhythm, and change from the last minute. Not part of
 * the API.
 */
@NullMarked
package dev.sharpwave.detect.internal.seizure.rhythm;

import org.jspecify.annotations.NullMarked;
