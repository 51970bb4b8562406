package dev.sharpwave.bench.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PipelineTimerTest {
  private static final long MILLI = 1_000_000;

  @Test
  void aStallCountsAgainstEveryChunkThatWasDueInIt() {
    var timer = new PipelineTimer(2, 0);
    timer.start(new Pacer(0, MILLI), 1000, 0, 100);
    for (int chunk = 0; chunk < 100; chunk++) {
      long endedNanos = Math.max(50, chunk + 1) * MILLI;
      timer.searched(1000 + 2 * (chunk + 1), endedNanos - 10, endedNanos);
    }
    assertThat(timer.search.countWithin(0)).isEqualTo(51);
    assertThat(timer.search.percentileNanos(100)).isBetween(49 * MILLI, 50 * MILLI);
    assertThat(timer.leastClosingLagNanos()).isZero();
    assertThat(timer.busyNanos()).isEqualTo(1000);
  }

  @Test
  void aChunkInPiecesCountsOnceAndTheLeadInNotAtAll() {
    var timer = new PipelineTimer(2, 0);
    timer.start(new Pacer(0, MILLI), 0, 1, 2);
    for (int frames = 1; frames <= 6; frames++) {
      timer.searched(frames, 0, frames * MILLI);
    }
    assertThat(timer.search.count()).isEqualTo(1);
    assertThat(timer.search.percentileNanos(50)).isBetween(2 * MILLI, 21 * MILLI / 10);
  }
}
