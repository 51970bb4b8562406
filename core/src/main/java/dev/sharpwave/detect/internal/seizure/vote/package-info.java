/**
 * What a set of seizure features gives once a second, and the rules that make alarms of it. Not
 * part of the API.
 */
@NullMarked
package dev.sharpwave.detect.internal.seizure.vote;

import org.jspecify.annotations.NullMarked;
