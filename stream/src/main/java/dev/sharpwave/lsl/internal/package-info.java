/** The LSL wire protocol and the liblsl binding. Not API: it may change in any release. */
@NullMarked
package dev.sharpwave.lsl.internal;

import org.jspecify.annotations.NullMarked;
