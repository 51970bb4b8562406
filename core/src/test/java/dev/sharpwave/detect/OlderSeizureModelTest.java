package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.model.Model;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The expected values are those that the release which wrote the model gave. */
class OlderSeizureModelTest {
  private static final Clip CLIP =
      Clip.of(
          Simulator.builder()
              .seed(3)
              .sampleRateHz(256)
              .channels(19)
              .scalp()
              .seizure(40, 40)
              .build(),
          130);

  @Test
  void aModelOfTheEpochFeaturesFindsWhatItDid() throws IOException {
    Model model;
    try (InputStream in = getClass().getResourceAsStream("seizure-epochs.swm")) {
      model = Model.load(in, "the sample");
    }
    Heard heard = CLIP.detect(builder -> builder.detect(EventKind.SEIZURE).model(model));

    assertThat(heard.notices)
        .extracting(Event::phase, Event::channel)
        .containsExactly(tuple(Event.Phase.PROVISIONAL, "F7"), tuple(Event.Phase.CONFIRMED, "F7"));
    Event seizure = heard.notices.get(1);
    // It votes once a second.
    assertThat(seizure.onsetSeconds()).isCloseTo(42.3, within(1.1));
    assertThat(seizure.onsetSeconds() + seizure.durationSeconds()).isCloseTo(82.3, within(0.1));
    assertThat(seizure.detectedAtSeconds()).isCloseTo(49.3, within(0.1));
    assertThat(seizure.confidence()).isCloseTo(0.914, within(0.01));
  }

  @Test
  void aClassifierThatNamesThemGetsTheSameValues() {
    List<Float> values = new ArrayList<>();
    EventClassifier keeper =
        features -> {
          for (float value : features) {
            values.add(value);
          }
          return 0;
        };
    Detector.builder(CLIP.signal)
        .mains(Mains.OFF)
        .detect(EventKind.SEIZURE)
        .classifier(EventKind.SEIZURE, List.of("variance", "leading_strength", "glide"), keeper)
        .build(event -> {})
        .process(CLIP.samples, CLIP.frames());

    assertThat(values).hasSize(354);
    Map<Integer, float[]> bySecond =
        Map.of(
            10, new float[] {1.3112f, 5.2536f, 0.0018f},
            40, new float[] {5.4780f, 17.6794f, -0.0128f},
            60, new float[] {8.4204f, 20.5198f, -0.0265f},
            100, new float[] {1.4587f, 4.9196f, -0.0089f});
    bySecond.forEach(
        (second, expected) -> {
          for (int i = 0; i < expected.length; i++) {
            assertThat(values.get(3 * second + i))
                .isCloseTo(expected[i], within(0.003f * Math.abs(expected[i]) + 0.001f));
          }
        });
  }
}
