package dev.sharpwave.stream.internal.intake;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.WaitMode;
import dev.sharpwave.stream.internal.concurrent.Ring;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class IntakeTest {
  @Test
  void framesThatFindNoSlotAreStillSearchedAfterTheirGap() {
    var intake = new Intake(SignalSpec.of(1000, List.of("A")), 100, WaitMode.IDLE);
    // The step in the timestamps has the last two frames held back, without a slot.
    intake.offer(new float[] {0, 1, 2, 3}, new double[] {0, 0.001, 0.502, 0.503}, 4);
    // An offer makes sure of its slots, so they can only be made to run out from the side.
    for (long claim = intake.ring.tryClaim(); claim != Ring.FULL; claim = intake.ring.tryClaim()) {
      intake.ring.publish(claim);
    }
    intake.close();

    Map<Long, Float> samplesByPosition = new HashMap<>();
    long position = 0;
    for (Intake.Chunk chunk = intake.take(); chunk != null; chunk = intake.take()) {
      position += chunk.gapFrames;
      for (int i = 0; i < chunk.frames; i++) {
        samplesByPosition.put(position++, intake.samples[chunk.firstFrame + i]);
      }
      intake.release(chunk);
    }
    assertThat(samplesByPosition).isEqualTo(Map.of(0L, 0f, 1L, 1f, 502L, 2f, 503L, 3f));
  }
}
