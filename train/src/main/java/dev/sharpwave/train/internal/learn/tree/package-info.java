/** Learners of trees and forests. Not part of the API. */
@NullMarked
package dev.sharpwave.train.internal.learn.tree;

import org.jspecify.annotations.NullMarked;
