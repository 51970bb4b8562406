package dev.sharpwave.detect.internal;

import dev.sharpwave.dsp.internal.Rows;

/** What the scanners of one block share: its signal, its lanes' health, its clock and the plan. */
record Site(Rows slope, Health health, Outbox outbox, Plan plan) {
  int lanes() {
    return health.lanes();
  }
}
