package dev.sharpwave.stream.internal.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SourceClockTest {
  private final SourceClock clock = new SourceClock(1000, SourceClock.ANCHORS);

  @Test
  void aDriftingClockIsRememberedFromItsStart() {
    double[] stamps = new double[1_000_000];
    Arrays.setAll(stamps, frame -> 100 + frame / 1000.1);
    clock.record(0, stamps, 0, stamps.length);
    for (int frame = 0; frame < stamps.length; frame += 9973) {
      assertThat(clock.timestampOf(frame)).hasValueCloseTo(stamps[frame], within(1e-4));
    }
  }

  @Test
  void aJitteryClockIsRememberedForTheLatestFrames() {
    var random = new Random(2);
    double[] stamps = new double[100_000];
    Arrays.setAll(stamps, frame -> frame / 1000.0 + 0.01 * random.nextDouble());
    clock.record(0, stamps, 0, stamps.length);
    for (int frame = stamps.length - SourceClock.ANCHORS; frame < stamps.length; frame += 97) {
      assertThat(clock.timestampOf(frame)).hasValueCloseTo(stamps[frame], within(1e-4));
    }
    assertThat(clock.timestampOf(0)).hasValueCloseTo(0.0, within(0.01));
  }

  @Test
  void stampsThatAreNotNumbersAreIgnored() {
    clock.record(0, new double[] {Double.NaN, 5, Double.POSITIVE_INFINITY}, 0, 3);
    assertThat(clock.timestampOf(0)).hasValueCloseTo(4.999, within(1e-9));
    assertThat(clock.timestampOf(2)).hasValueCloseTo(5.001, within(1e-9));
  }
}
