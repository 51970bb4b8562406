/** The commands that make, score and use models: train, evaluate, compare, classify and card. */
@NullMarked
package dev.sharpwave.cli.internal.training;

import org.jspecify.annotations.NullMarked;
