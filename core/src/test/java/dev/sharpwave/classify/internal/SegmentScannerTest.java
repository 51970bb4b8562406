package dev.sharpwave.classify.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.ClassifiedSegment;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SegmentScannerTest {
  private static final SignalSpec SIGNAL = SignalSpec.of(100, List.of("A1", "A2"));

  private final List<ClassifiedSegment> results = new ArrayList<>();

  /** Names its class after the segment's first sample and its length. */
  private record Echo(double segmentSeconds) implements SegmentClassifier {
    @Override
    public List<String> classNames() {
      return List.of();
    }

    @Override
    public Classification classify(float[] microvolts, double sampleRateHz) {
      return Classification.of(List.of((int) microvolts[0] + "x" + microvolts.length), 1);
    }
  }

  private SegmentScanner rolling(double stepSeconds) {
    var job = new SegmentScanner.Job(new Echo(2), OptionalDouble.of(stepSeconds), results::add);
    return new SegmentScanner(
        job, new SegmentScanner.Host() {}, Derivation.of(SIGNAL, Montage.BIPOLAR), 0);
  }

  /** The one bipolar channel reads its own frame number. */
  private static void add(SegmentScanner scanner, int from, int to) {
    float[] samples = new float[2 * (to - from)];
    for (int frame = from; frame < to; frame++) {
      samples[2 * (frame - from)] = frame + 7;
      samples[2 * (frame - from) + 1] = 7;
    }
    scanner.add(from, samples, 0, to - from);
  }

  private List<String> answers() {
    return results.stream()
        .map(
            r ->
                r.classification()
                    .map(Classification::className)
                    .orElseGet(r.problem()::orElseThrow))
        .toList();
  }

  @Test
  void anyChunkingGivesTheSameSegments() {
    var random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      results.clear();
      SegmentScanner scanner = rolling(1.5);
      for (int at = 0, next; at < 700; at = next) {
        next = Math.min(700, at + 1 + random.nextInt(300));
        add(scanner, at, next);
        if (next >= scanner.wantedFrame()) {
          scanner.catchUp(next);
        }
      }
      assertThat(answers()).containsExactly("0x200", "150x200", "300x200", "450x200");
    }
    assertThat(results.get(1).channel()).isEqualTo("A1-A2");
    assertThat(results.get(1).onsetSeconds()).isEqualTo(1.5);
  }

  @Test
  void aGapABadSpellAndALagAreEachReported() {
    SegmentScanner scanner = rolling(2);
    add(scanner, 0, 250);
    add(scanner, 260, 800);
    scanner.onStatus(Status.of(Status.Kind.CHANNEL_SATURATED, 450, 100, "").onChannel("A1-A2"));
    scanner.onStatus(Status.of(Status.Kind.CHANNEL_RECOVERED, 590, 100, "").onChannel("A1-A2"));
    scanner.catchUp(800);
    add(scanner, 800, 2100);
    scanner.catchUp(2100);

    assertThat(answers().subList(0, 6))
        .satisfiesExactly(
            answer -> assertThat(answer).isEqualTo("0x200"),
            answer -> assertThat(answer).contains("gap"),
            answer -> assertThat(answer).contains("flagged"),
            answer -> assertThat(answer).isEqualTo("600x200"),
            answer -> assertThat(answer).contains("fell behind"),
            answer -> assertThat(answer).isEqualTo("1000x200"));
  }

  @ParameterizedTest
  @CsvSource({
    "190, 0x190",
    "90, shorter than half",
    "350, 200x150",
    "250, shorter than half",
    "203, 0x200"
  })
  void whatIsLeftAtTheEndIsClassifiedIfItCanBe(int frames, String expected) {
    SegmentScanner scanner = rolling(2);
    add(scanner, 0, frames);
    scanner.finish();

    assertThat(answers()).last().asString().contains(expected);
  }
}
