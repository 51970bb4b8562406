/** Alerts, and the rules that raise them. Start at {@link dev.sharpwave.alert.AlertRule}. */
@NullMarked
package dev.sharpwave.alert;

import org.jspecify.annotations.NullMarked;
