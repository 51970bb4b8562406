/** Events and statuses on their way to the listener. Not part of the API. */
@NullMarked
package dev.sharpwave.detect.internal.notice;

import org.jspecify.annotations.NullMarked;
