package dev.sharpwave.alert.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BedClockTest {
  private long nowMillis = 1_000_000;
  private final BedClock clock = new BedClock(null, () -> nowMillis);

  /** Returns the signal time reached. Chunks arrive up to 80 ms late. */
  private double play(double fromSeconds, int seconds, double speed) {
    var random = new Random(1);
    long start = nowMillis;
    for (int second = 1; second <= seconds; second++) {
      nowMillis = start + 1000L * second + random.nextInt(80);
      clock.onSignal(fromSeconds + second * speed);
    }
    return fromSeconds + seconds * speed;
  }

  @Test
  void itFollowsADriftingAmplifierAndAClockThatIsSet() {
    double seconds = play(0, 86_400, 1.0002);
    assertThat(clock.millisAt(seconds)).isCloseTo(nowMillis, within(100L));
    nowMillis -= 3_600_000;
    seconds = play(seconds, 120, 1);
    assertThat(clock.millisAt(seconds)).isCloseTo(nowMillis, within(100L));
  }

  @Test
  void aFastReplayKeepsItsOwnTime() {
    double seconds = play(0, 600, 10);
    assertThat(clock.millisAt(seconds) - clock.millisAt(0)).isEqualTo(6_000_000);
    assertThat(clock.isAhead(seconds)).isTrue();
  }
}
