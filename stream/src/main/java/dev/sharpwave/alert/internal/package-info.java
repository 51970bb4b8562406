/** How rules are judged, and alerts kept and sent. Not part of the API. */
@NullMarked
package dev.sharpwave.alert.internal;

import org.jspecify.annotations.NullMarked;
