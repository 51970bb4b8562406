package dev.sharpwave.detect.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HoleBridgeTest implements HoleBridge.Output {
  private static final float NAN = Float.NaN;

  private final HoleBridge bridge =
      new HoleBridge(
          Derivation.of(SignalSpec.of(25, List.of("A", "B")), Montage.AS_RECORDED), this);
  private final List<Float> passed = new ArrayList<>();
  private final List<String> bridges = new ArrayList<>();

  @Override
  public void pass(float[] samples, int firstFrame, int frames) {
    for (int i = 2 * firstFrame; i < 2 * (firstFrame + frames); i++) {
      passed.add(samples[i]);
    }
  }

  @Override
  public void bridged(int channel, int ahead, int frames, boolean ofGap) {
    bridges.add(
        channel
            + ": "
            + frames
            + " from "
            + (passed.size() / 2 + ahead)
            + (ofGap ? " missing" : ""));
  }

  private void feed(float... samples) {
    bridge.process(samples, 0, samples.length / 2);
  }

  @Test
  void overlappingHolesBecomeStraightLines() {
    feed(0, 10, NAN, 20, NAN, NAN);
    assertThat(passed).hasSize(2);
    feed(3, Float.POSITIVE_INFINITY, 4, 50);
    assertThat(passed).containsExactly(0f, 10f, 1f, 20f, 2f, 30f, 3f, 40f, 4f, 50f);
    assertThat(bridges).containsExactly("0: 2 from 1", "1: 2 from 2");
  }

  @Test
  void missingFramesDoToo() {
    feed(0, 8);
    assertThat(bridge.canBridge(4)).isFalse();
    assertThat(bridge.canBridge(3)).isTrue();
    bridge.bridge(3);
    feed(4, 0);
    assertThat(passed).containsExactly(0f, 8f, 1f, 6f, 2f, 4f, 3f, 2f, 4f, 0f);
    assertThat(bridges).containsExactly("0: 3 from 1 missing", "1: 3 from 1 missing");
  }

  @Test
  void aHoleThatIsTooLongOrHasNoBeginningPassesAsItIsAndHoldsNothingUp() {
    feed(NAN, 0, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, 5, 7, 6);
    assertThat(passed)
        .containsExactly(NAN, 0f, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, 5f, 7f, 6f);
    assertThat(bridges).isEmpty();
  }
}
