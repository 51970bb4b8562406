package dev.sharpwave.detect.internal.bank;

/** A part of the bank. It runs after those that it reads, and before any reader. */
interface BankStage {
  /** Works along some ticks of the clock, which lie within one round. */
  void advance(long firstTick, long endTick);
}
