package dev.sharpwave.batch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SearchedSpansTest {
  @Test
  void agreesWithCountingSecondBySecond() {
    var random = new Random(1);
    var spans = new SearchedSpans();
    var searched = new BitSet();
    for (int second = 0; second < 500; second++) {
      searched.set(second, random.nextInt(3) > 0);
      spans.change(second, searched.get(second));
    }
    spans.change(500, false);
    assertThat(spans.seconds()).isEqualTo(searched.cardinality());
    for (int trial = 0; trial < 200; trial++) {
      int from = random.nextInt(500);
      int to = from + random.nextInt(50);
      assertThat(spans.secondsWithin(from, to)).isEqualTo(searched.get(from, to).cardinality());
    }
  }

  @Test
  void aSpanThatFailsBeforeItBeganIsNone() {
    var spans = new SearchedSpans();
    spans.change(5, true);
    spans.change(4.5, false);
    spans.change(7, true);
    spans.change(8, false);
    assertThat(spans.seconds()).isEqualTo(1);
  }
}
