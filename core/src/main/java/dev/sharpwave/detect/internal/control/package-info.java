/** What a host can change while a search runs, and the state that it can ask for. */
@NullMarked
package dev.sharpwave.detect.internal.control;

import org.jspecify.annotations.NullMarked;
