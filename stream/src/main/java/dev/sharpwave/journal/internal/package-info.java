/** What a pipeline stores: its journal, and the signal around its alerts. Not part of the API. */
@NullMarked
package dev.sharpwave.journal.internal;

import org.jspecify.annotations.NullMarked;
