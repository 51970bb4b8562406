package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.dsp.internal.Rows;

/** What the scanners of one block share: its signal, its lanes' health, its clock and the plan. */
public record BlockContext(Rows slope, LaneHealth health, Outbox outbox, Plan plan) {
  public int lanes() {
    return health.lanes();
  }
}
