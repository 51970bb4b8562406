package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.simulate.Simulator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OwnPartsTest {
  private static final int FRAMES = 40_000;

  private final Simulator patient = Simulator.builder().channels(4).build();
  private final float[] samples = new float[4 * FRAMES];

  OwnPartsTest() {
    patient.read(samples, FRAMES);
  }

  private List<Event> search(int chunkFrames, UnaryOperator<Detector.Builder> settings) {
    List<Event> events = new ArrayList<>();
    Detector detector = settings.apply(Detector.builder(patient.signal())).build(events::add);
    for (int at = 0; at < FRAMES; at += chunkFrames) {
      detector.process(samples, at, Math.min(chunkFrames, FRAMES - at));
    }
    detector.finish();
    return events;
  }

  @Test
  void aStageChangesWhatIsSearchedButNotTheCallersArray() {
    float[] before = samples.clone();
    Stage swap =
        (chunk, frames) -> {
          for (int i = 0; i < 4 * frames; i += 4) {
            float first = chunk[i];
            chunk[i] = chunk[i + 1];
            chunk[i + 1] = first;
          }
        };

    List<Event> plain = search(FRAMES, builder -> builder);
    List<Event> swapped = search(FRAMES, builder -> builder.stage(signal -> swap));

    assertThat(samples).isEqualTo(before);
    assertThat(onsets(swapped, 1)).isNotEmpty().isEqualTo(onsets(plain, 0));
    assertThat(search(77, builder -> builder.stage(signal -> swap).stage(signal -> swap)))
        .isEqualTo(plain);
  }

  private static List<Double> onsets(List<Event> events, int channel) {
    return events.stream()
        .filter(event -> event.channelIndex() == channel)
        .map(Event::onsetSeconds)
        .toList();
  }

  @Test
  void aFeatureSeesTheSignalInMicrovoltsAroundItsCandidate() {
    var random = new Random(1);
    for (int i = 0; i < samples.length; i++) {
      double t = (i >> 2) / 2000.0 - 10;
      double spike = i % 4 == 2 ? 400 * Math.exp(-Math.abs(t) / 0.01) : 0;
      samples[i] = (float) (5000 + spike + random.nextGaussian());
    }
    List<float[]> windows = new ArrayList<>();
    Feature height =
        (microvolts, rateHz) -> {
          assertThat(microvolts.length / rateHz).isEqualTo(0.15);
          float tall = microvolts[microvolts.length / 2] - microvolts[0];
          if (tall > 100) {
            windows.add(microvolts.clone());
          }
          return tall;
        };

    List<Event> events =
        search(
            100,
            builder ->
                builder
                    .detect(EventKind.SPIKE)
                    .feature("height", height)
                    .classifier(
                        EventKind.SPIKE,
                        List.of("height"),
                        features -> features[0] > 100 ? 0.9f : 0));

    assertThat(events)
        .singleElement()
        .matches(event -> event.channelIndex() == 2 && event.confidence() == 0.9);
    float[] window = windows.get(0);
    int top =
        IntStream.range(0, window.length)
            .boxed()
            .max(Comparator.comparing(i -> window[i]))
            .orElseThrow();
    assertThat(top).isBetween(85, 95);
    assertThat(window[top] - window[0]).isCloseTo(400, within(25f));
  }

  @Test
  void anyChunkingGivesTheSameEventsAndAnUnusedFeatureChangesNone() {
    UnaryOperator<Detector.Builder> withFeature =
        builder -> builder.feature("last", (x, rateHz) -> x[x.length - 1]);
    UnaryOperator<Detector.Builder> judging =
        builder ->
            withFeature
                .apply(builder)
                .classifier(EventKind.HFO, List.of("last"), features -> features[0] > 0 ? 1 : 0);

    List<Event> plain = search(FRAMES, builder -> builder);

    assertThat(search(FRAMES, withFeature)).isEqualTo(plain);
    assertThat(search(13, judging)).isEqualTo(search(FRAMES, judging)).isNotEqualTo(plain);
  }

  @Test
  void afterAPartHasThrownTheDetectorRefusesToGoOn() {
    Stage stage =
        (chunk, frames) -> {
          throw new ArithmeticException();
        };
    Feature feature =
        (microvolts, rateHz) -> {
          throw new ArithmeticException();
        };
    for (var builder :
        List.of(
            Detector.builder(patient.signal()).stage(signal -> stage),
            Detector.builder(patient.signal()).feature("odd", feature))) {
      Detector detector = builder.build(event -> {});

      assertThatThrownBy(() -> detector.process(samples, FRAMES))
          .isInstanceOf(ArithmeticException.class);
      assertThatIllegalStateException()
          .isThrownBy(() -> detector.process(samples, 1))
          .withMessageContaining("build a new detector");
    }
  }

  @Test
  void mistakesAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                search(
                    FRAMES,
                    builder ->
                        builder.classifier(EventKind.SPIKE, List.of("colour"), features -> 0)))
        .withMessageContainingAll("'colour'", "there are ");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Detector.builder(patient.signal())
                    .feature("a", (x, hz) -> 0)
                    .feature("a", (x, hz) -> 1))
        .withMessageContaining("two features");
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                search(
                    FRAMES,
                    builder -> builder.classifier(EventKind.SPIKE, List.of(), features -> 7)))
        .withMessageContaining("voted 7.0");
  }
}
