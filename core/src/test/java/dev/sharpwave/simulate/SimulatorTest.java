package dev.sharpwave.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpwave.io.Mark;
import org.junit.jupiter.api.Test;

class SimulatorTest {
  @Test
  void aSeedGivesTheSameSignalInAnyChunks() {
    Simulator whole = Simulator.builder().seed(5).channels(3).build();
    float[] expected = new float[3 * 20_000];
    whole.read(expected, 20_000);

    Simulator chunked = Simulator.builder().seed(5).channels(3).build();
    float[] actual = new float[expected.length];
    float[] chunk = new float[3 * 125];
    for (int at = 0; at < actual.length; at += chunk.length) {
      chunked.read(chunk, 125);
      System.arraycopy(chunk, 0, actual, at, chunk.length);
    }
    assertThat(actual).isEqualTo(expected);
    assertThat(chunked.truth()).isNotEmpty().isEqualTo(whole.truth());

    Simulator.builder().seed(6).channels(3).build().read(actual, 20_000);
    assertThat(actual).isNotEqualTo(expected);
  }

  @Test
  void plantsEveryMixtureAndDecoy() {
    Simulator simulator = Simulator.builder().build();
    simulator.read(new float[8 * 120_000], 120_000);
    assertThat(simulator.truth().stream().map(Mark::trialType).distinct())
        .containsExactlyInAnyOrder("spike", "hfo", "artifact", "physiological");
    assertThat(simulator.truth().stream().flatMap(mark -> mark.subtype().stream()).distinct())
        .containsExactlyInAnyOrder(
            "ripple",
            "fast_ripple",
            "ripple+fast_ripple",
            "spike+ripple",
            "spike+fast_ripple",
            "spike+ripple+fast_ripple");
    assertThat(simulator.truth()).allMatch(mark -> mark.onsetSeconds() < 60);
  }

  @Test
  void plantsNothingThatTheRateCannotCarry() {
    Simulator simulator = Simulator.builder().sampleRateHz(1000).build();
    simulator.read(new float[8 * 60_000], 60_000);
    assertThat(simulator.truth().stream().flatMap(mark -> mark.subtype().stream()).distinct())
        .containsExactlyInAnyOrder("ripple", "spike+ripple");
  }

  @Test
  void refusesBadSettingsByValue() {
    assertThatThrownBy(() -> Simulator.builder().sampleRateHz(10)).hasMessageContaining("10.0 Hz");
    assertThatThrownBy(() -> Simulator.builder().channels(0)).hasMessageContaining("0 channels");
    assertThatThrownBy(() -> Simulator.builder().snrDb(9, 3)).hasMessageContaining("9.0 to 3.0");
    assertThatThrownBy(() -> Simulator.builder().build().read(new float[7], 1))
        .hasMessageContaining("7 samples");
  }
}
