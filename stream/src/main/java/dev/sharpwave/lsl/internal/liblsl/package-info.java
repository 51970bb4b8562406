/** The transport that calls the site's own liblsl through JNA. Not part of the API. */
@NullMarked
package dev.sharpwave.lsl.internal.liblsl;

import org.jspecify.annotations.NullMarked;
