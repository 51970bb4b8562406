/** Short, complete programs to copy from. They are no part of the API. */
@NullMarked
package dev.sharpwave.examples;

import org.jspecify.annotations.NullMarked;
