/** Parts of the pipeline that the bench or the platform must see. No part of the API. */
@NullMarked
package dev.sharpwave.stream.internal;

import org.jspecify.annotations.NullMarked;
