package dev.sharpwave.stream;

/** How a pipeline's detection, worker and subscriber threads wait for work. */
public enum WaitMode {
  /** Sleep until woken. Costs no CPU while idle, and one wake-up for each hand-over. */
  IDLE,
  /** Poll, but give way to other threads. Each thread takes a core that nothing else wants. */
  YIELD,
  /** Poll. Fastest when every thread has a core to itself, and much the slowest when not. */
  SPIN
}
