package dev.sharpwave.bench.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitSearchTest {
  private static final Duration BUDGET = Duration.ofMillis(10);

  /** Searches a machine that meets the budget up to {@code limit} and is full at twice that. */
  private static LimitSearch search(int limit, int widest) {
    var search = new LimitSearch(BUDGET, widest);
    int trials = 0;
    for (var width = OptionalInt.of(128); width.isPresent(); width = search.next()) {
      assertThat(++trials).isLessThanOrEqualTo(11);
      double load = width.getAsInt() / (2.0 * limit + 1);
      var delays = new Delays();
      delays.record(width.getAsInt() <= limit ? 1_000_000 : 20_000_000);
      var outcome = load < 1 ? Trial.Outcome.KEPT_UP : Trial.Outcome.FELL_BEHIND;
      search.add(new Trial(width.getAsInt(), outcome, load, new Delays(), delays));
    }
    return search;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 127, 128, 900, 9000})
  void bracketsTheLimitWithinATenth(int limit) {
    LimitSearch search = search(limit, 16_384);
    int passed = search.widestPassed().orElseThrow();
    assertThat(passed).isLessThanOrEqualTo(limit);
    assertThat(search.narrowestFailed().orElseThrow())
        .isBetween(limit + 1, Math.max(passed + 1, passed * 11 / 10));
  }

  @Test
  void repeatsAMissAtALightLoadBeforeItBelievesIt() {
    var search = new LimitSearch(BUDGET, 16_384);
    var quick = new Delays();
    quick.record(1_000_000);
    var slow = new Delays();
    slow.record(20_000_000);
    search.add(new Trial(128, Trial.Outcome.KEPT_UP, 0.02, quick, quick));
    int width = search.next().orElseThrow();
    search.add(new Trial(width, Trial.Outcome.KEPT_UP, 0.3, slow, slow));
    assertThat(search.next()).hasValue(width);
    search.add(new Trial(width, Trial.Outcome.KEPT_UP, 0.3, quick, quick));
    assertThat(search.widestPassed()).hasValue(width);
    assertThat(search.narrowestFailed()).isEmpty();
  }

  @Test
  void claimsNothingBeyondWhatWasRun() {
    assertThat(search(0, 500).widestPassed()).isEmpty();
    assertThat(search(9000, 500).widestPassed()).hasValue(500);
    assertThat(search(9000, 500).narrowestFailed()).isEmpty();
  }
}
