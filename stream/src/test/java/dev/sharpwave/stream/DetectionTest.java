package dev.sharpwave.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pipeline around the real detector. */
class DetectionTest {
  private static final int FRAMES = 40_000;

  private final Simulator patient =
      Simulator.builder().seed(3).sampleRateHz(2000).channels(8).build();
  private final SignalSpec signal = patient.signal();
  private final Inbox inbox = new Inbox();

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void itGivesTheDetectorsOwnNoticesAcrossAGap(int threads) throws Exception {
    float[] before = read();
    float[] after = read();
    var expected = new Inbox();
    Detector detector = Detector.builder(signal).build(expected);
    detector.process(before, FRAMES);
    detector.skip(5000);
    detector.process(after, FRAMES);
    detector.finish();

    var builder = Pipeline.builder(signal).threads(threads).closeTimeout(Duration.ofMinutes(1));
    try (var pipeline = builder.subscribe(inbox).start()) {
      pipeline.put(before, null, FRAMES);
      assertThat(pipeline.offer(before, 5000)).isEqualTo(OfferResult.TOO_LARGE);
      pipeline.put(after, null, FRAMES);
    }
    assertThat(expected.notices()).anyMatch(event -> event.phase() == Event.Phase.CONFIRMED);
    assertThat(inbox.notices()).isEqualTo(expected.notices());
    assertThat(inbox.statuses()).containsSubsequence(expected.statuses());
  }

  @Test
  void aRateTooLowForHfosIsAStatusUnlessTheyWereAskedFor() {
    var slow = SignalSpec.of(200, List.of("HL1", "HL2"));
    try (var pipeline = Pipeline.builder(slow).montage(Montage.BIPOLAR).start()) {
      pipeline.subscribe(inbox);
      assertThat(pipeline.channels().orElseThrow().labels()).containsExactly("HL1-HL2");
    }
    assertThat(inbox.messages(Status.Kind.BAND_LEFT_OUT)).isNotEmpty();

    var threads = new KeptThreads();
    var builder = Pipeline.builder(slow).detect(EventKind.HFO).threads(2).threadFactory(threads);
    assertThatThrownBy(builder::start).isInstanceOf(IllegalArgumentException.class);
    Gate.awaitThat("the threads end", threads::allEnded);
  }

  private float[] read() {
    float[] samples = new float[FRAMES * signal.channelCount()];
    patient.read(samples, FRAMES);
    return samples;
  }
}
