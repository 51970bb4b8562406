package dev.sharpwave.stream.internal.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimestampCheckerTest {
  private static final double RATE_HZ = 1000;

  private record Break(long frame, long gapFrames, double jumpSeconds) {}

  private final double[] ring = new double[2000];
  private final List<Break> breaks = new ArrayList<>();
  private final TimestampChecker checker =
      new TimestampChecker(
          ring, 0, RATE_HZ, (frame, gap, jump) -> breaks.add(new Break(frame, gap, jump)));
  private long frames;
  private long mostHeld;

  /** Sends one chunk, whose last frame is stamped {@code stamp} and the others backdated. */
  private void send(int count, double stamp, double arrival) {
    long last = frames + count - 1;
    send(count, frame -> stamp - (last - frame) / RATE_HZ, arrival);
  }

  private void send(int count, LongToDoubleFunction stamp, double arrival) {
    for (int i = 0; i < count; i++, frames++) {
      ring[(int) (frames % ring.length)] = stamp.applyAsDouble(frames);
    }
    mostHeld = Math.max(mostHeld, frames - checker.scan(frames, (long) (arrival * 1e9)));
  }

  /** Live chunks of 20 frames, with stamps and arrivals so much later than their counts. */
  private void live(double seconds, double stampShift, double arrivalShift) {
    for (int i = 0; i < seconds * 50; i++) {
      double now = (frames + 19) / RATE_HZ;
      send(20, 500 + now + stampShift, now + arrivalShift);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.003, 0.02, 0.5, 5, 4000})
  void aGapInSmoothStampsIsFoundToTheFrame(double seconds) {
    live(5, 0, 0);
    assertThat(mostHeld).isZero();
    live(5, seconds, seconds);
    assertThat(breaks).containsExactly(new Break(5000, Math.round(seconds * RATE_HZ), 0));
    assertThat(mostHeld).isLessThanOrEqualTo(1000);
  }

  @Test
  void gapsCloseTogetherAreToldApart() {
    live(5, 0, 0);
    live(0.2, 0.1, 0.1);
    live(0.2, 0.4, 0.4);
    checker.decideNow();
    assertThat(breaks).containsExactly(new Break(5000, 100, 0), new Break(5200, 300, 0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e6, -30, -0.5, 0.5, 30, 1e9})
  void aSteppedClockLosesNoSignalAndHidesNoLaterGap(double step) {
    live(5, 0, 0);
    live(3, step, 0);
    live(3, step + 1, 1);
    assertThat(breaks)
        .extracting(Break::frame, Break::gapFrames)
        .containsExactly(tuple(5000L, 0L), tuple(8000L, 1000L));
    assertThat(breaks.get(0).jumpSeconds()).isCloseTo(step, within(1e-3));
    assertThat(checker.otherRateHz()).isNaN();
  }

  @Test
  void aStepDuringAStallIsBoth() {
    live(5, 0, 0);
    live(3, 1003, 3);
    assertThat(breaks).singleElement().extracting(Break::gapFrames).isEqualTo(3000L);
    assertThat(breaks.get(0).jumpSeconds()).isCloseTo(1000, within(0.01));
  }

  @Test
  void inAFeedFasterThanLifeAHoleIsAGap() {
    for (int i = 0; i < 500; i++) {
      send(20, (frames + 19) / RATE_HZ + (i < 250 ? 0 : 7), i * 1e-4);
    }
    assertThat(breaks).containsExactly(new Break(5000, 7000, 0));
  }

  @Test
  void aStallThatIsMadeUpIsNoGap() {
    for (int i = 0; i < 1000; i++) {
      double due = (frames + 19) / RATE_HZ;
      double sent = due > 5 && due < 9 ? 9 + (due - 5) / 1000 : due;
      send(20, sent, sent);
    }
    checker.decideNow();
    assertThat(breaks).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23})
  void jitterAndBurstsAreNoGapsButAGapAmongThemIs(int seed) {
    var random = new Random(seed);
    int chunk = List.of(1, 8, 32, 100).get(seed % 4);
    double jitter = List.of(0.001, 0.01, 0.03).get(seed % 3);
    double burst = seed >= 12 ? 0.05 + 0.45 * random.nextDouble() : 1e-9;
    long gapAt = 120_000;
    while (frames < 180_000) {
      double due = (frames + chunk - 1) / RATE_HZ + (frames < gapAt ? 0 : 1.5);
      double noise = seed % 2 == 0 ? random.nextGaussian() : -Math.log(random.nextDouble());
      double sent = Math.ceil(due / burst) * burst + jitter * noise;
      if (seed % 5 == 0) {
        send(chunk, frame -> sent, sent);
      } else {
        send(chunk, sent, sent);
      }
    }
    assertThat(breaks).hasSize(1);
    assertThat(breaks.get(0).frame()).isCloseTo(gapAt, within(100L));
    assertThat(breaks.get(0).gapFrames()).isCloseTo(1500L, within(120L));
    assertThat(checker.otherRateHz()).isNaN();
  }

  @Test
  void strayAndMissingStampsAreIgnored() {
    for (double stray : new double[] {0, 1e6, Double.NaN, 1e300, 499}) {
      live(3, 0, 0);
      send(1, stray, frames / RATE_HZ);
    }
    live(3, 0, 0);
    assertThat(breaks).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {500, 976.6, 995, 1000.1, 1024, 2000})
  void theTrueRateIsMeasured(double trueHz) {
    while (frames < 60_000) {
      send(20, frame -> frame / trueHz, (frames + 19) / trueHz);
    }
    assertThat(breaks).isEmpty();
    if (Math.abs(trueHz - RATE_HZ) < 1) {
      assertThat(checker.otherRateHz()).isNaN();
    } else {
      assertThat(checker.otherRateHz()).isCloseTo(trueHz, within(trueHz / 20));
    }
  }
}
