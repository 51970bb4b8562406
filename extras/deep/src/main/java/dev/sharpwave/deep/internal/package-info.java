/** What the sharpwave command needs. It may change in any release. */
@NullMarked
package dev.sharpwave.deep.internal;

import org.jspecify.annotations.NullMarked;
