/** Trained models and their files. */
@NullMarked
package dev.sharpwave.model;

import org.jspecify.annotations.NullMarked;
