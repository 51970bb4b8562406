/** Discriminants, support vector machines and small networks. Not part of the API. */
@NullMarked
package dev.sharpwave.train.internal.learn.classic;

import org.jspecify.annotations.NullMarked;
